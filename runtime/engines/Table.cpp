#include "runtime/engines/Table.h"

namespace tmc::rt {
namespace {

/// Beyond this, the second array costs more in cache misses than it saves.
constexpr size_t mostSteeredStates = 256;
/// The cases of several tapes multiply, and a table of many is no rival to code.
constexpr size_t mostRivalBytes = 4 * mebibyte;

/// Hides a value from the compiler, which would otherwise turn a well-predicted branch into a dependence on data.
int64_t opaque(int64_t value) {
  asm volatile("" : "+r"(value));
  return value;
}

} // namespace

bool Table::prepare(uint32_t symbols) {
  if (symbols == columns)
    return entries;
  sys::unmap(entries, 3 * tableBytes);
  entries = nullptr;
  columns = symbols;
  uint64_t bytes = tableBytesFor(program.states.size, columns, program.tapes, program.cellBytes);
  if (bytes > (code.step && program.tapes > 1 ? mostRivalBytes : mostTableBytes))
    return false;
  tableBytes = roundUp(bytes, sys::pageBytes);
  rowBytes = bytes / (program.states.size + 1);
  steers = program.tapes == 1 && program.cellBytes == 1 && columns <= sizeof(Steering) &&
           program.states.size <= mostSteeredStates;
  for (uint32_t state = 0; steers && state < program.states.size; ++state)
    for (const Edge &edge : program[program[program.states][state].edges])
      steers &= program[edge.actions][0].offset == static_cast<int8_t>(program[edge.actions][0].offset);
  entries = sys::map(3 * tableBytes);
  return entries;
}

Table::Steering Table::steeringOf(uint32_t state) const {
  Steering steering = 0;
  for (uint32_t symbol = 0; symbol < columns; ++symbol)
    if (const Edge *edge = selectEdge(program, state, &symbol))
      steering |= Steering{static_cast<uint8_t>(program[edge->actions][0].offset)} << 8 * symbol;
  return steering;
}

bool Table::fill(Entry *entry, uint32_t row, const uint32_t *seen) {
  const Edge *edge = selectEdge(program, stateOf(row), seen);
  if (!edge || edge->prints)
    return false;
  View<Action> actions = program[edge->actions];
  for (unsigned tape = 0; tape < program.tapes; ++tape)
    entry[tape] = {rowOf(edge->target), static_cast<int16_t>(actions[tape].offset),
                   static_cast<uint16_t>(writtenSymbol(program, actions[tape], seen[tape]))};
  if (edge->sweepTable.size || program.dimensions > 1)
    beside<Detail>(entry, tableBytes) = {
        actions[0].carries, actions[0].side,
        static_cast<uint32_t>(reinterpret_cast<const char *>(edge) - reinterpret_cast<const char *>(&program))};
  if (steers)
    beside<Steering>(entry, 2 * tableBytes) = steeringOf(edge->target);
  return true;
}

template <class Cell, unsigned Tapes, Table::Style How>
uint64_t Table::runLines(Registers &registers, uint64_t left) {
  // Locals, because a store to a byte cell could alias any member.
  uint8_t *const base = entries, *heads[Tapes], *walls[Tapes];
  const size_t stride = columns, details = tableBytes;
  for (unsigned tape = 0; tape < Tapes; ++tape) {
    heads[tape] = registers.heads[tape];
    walls[tape] = registers.walls[tape];
  }
  auto *row = reinterpret_cast<Entry *>(base + rowOf(registers.state));
  Steering steering = How == Style::Steered ? steeringOf(registers.state) : 0;
  int64_t courses[Tapes] = {};
  bool fell = false;
  while (left && !fell) {
    size_t column = 0;
    for (uint8_t *head : heads)
      column = column * stride + *reinterpret_cast<Cell *>(head);
    Entry *entry = row + column * Tapes;
    if (!entry->next) [[unlikely]] {
      uint32_t seen[Tapes];
      for (unsigned tape = 0; tape < Tapes; ++tape)
        seen[tape] = *reinterpret_cast<Cell *>(heads[tape]);
      if (!fill(entry, reinterpret_cast<uint8_t *>(row) - base, seen))
        break;
    }
    if constexpr (How == Style::Sweeping)
      if (uint32_t offset = beside<Detail>(entry, details).edge) {
        const Edge &edge = edgeAt(offset);
        uint64_t limit = entry->offset > 0 ? left : min<uint64_t>(left, heads[0] - walls[0]);
        auto *sweep = code.sweep[entry->offset > 0][edge.sweepRewrites];
        if (uint64_t cells = sweep(heads[0], program[edge.sweepTable].data, limit)) {
          heads[0] += static_cast<int64_t>(cells) * entry->offset;
          left -= cells;
          continue;
        }
      }
    row = reinterpret_cast<Entry *>(base + entry->next);
#pragma unroll
    for (unsigned tape = 0; tape < Tapes; ++tape) {
      Entry action = entry[tape];
      *reinterpret_cast<Cell *>(heads[tape]) = action.write;
      if (How == Style::Straight && action.offset != opaque(courses[tape])) [[unlikely]]
        courses[tape] = opaque(action.offset);
      heads[tape] += How == Style::Steered    ? static_cast<int8_t>(steering >> 8 * column)
                     : How == Style::Straight ? courses[tape]
                                              : action.offset;
      if (heads[tape] < walls[tape]) [[unlikely]] {
        fell = opaque(program.wallKind == WallKind::Fall);
        heads[tape] = fell ? heads[tape] : walls[tape];
      }
    }
    if constexpr (How == Style::Steered)
      steering = beside<Steering>(entry, 2 * details);
    --left;
  }
  for (unsigned tape = 0; tape < Tapes; ++tape)
    registers.heads[tape] = heads[tape];
  registers.state = stateOf(reinterpret_cast<uint8_t *>(row) - base);
  return left;
}

template <Table::Style How>
uint64_t Table::runAnyLines(Registers &registers, uint64_t left) {
  switch (program.tapes) {
  case 1:
    return program.cellBytes > 1 ? runLines<uint16_t, 1, How>(registers, left)
                                 : runLines<uint8_t, 1, How>(registers, left);
  case 2:
    return runLines<uint8_t, 2, How>(registers, left);
  case 3:
    return runLines<uint8_t, 3, How>(registers, left);
  default:
    return runLines<uint8_t, mostTableTapes, How>(registers, left);
  }
}

template <class Cell, Table::Style How>
uint64_t Table::runPlane(Registers &registers, uint64_t left) {
  uint8_t *const base = entries, *head = registers.heads[0];
  const size_t details = tableBytes, tileCarries = program.tileCarries;
  auto *row = reinterpret_cast<Entry *>(base + rowOf(registers.state));
  Steering steering = How == Style::Steered ? steeringOf(registers.state) : 0;
  for (; left; --left) {
    uint32_t seen = *reinterpret_cast<Cell *>(head);
    Entry *entry = row + seen;
    if (!entry->next && !find(reinterpret_cast<uint8_t *>(row) - base, seen)) [[unlikely]]
      break;
    const Detail &detail = beside<Detail>(entry, details);
    uint8_t *next = head + (How == Style::Steered ? static_cast<int8_t>(steering >> 8 * seen) : entry->offset);
    if (((reinterpret_cast<uintptr_t>(head) ^ reinterpret_cast<uintptr_t>(next)) & tileCarries) != detail.carries)
        [[unlikely]] {
      next = registers.plane->across(head, detail.side);
      if (!next)
        next = registers.plane->neighbour(head, program[program[edgeAt(detail.edge).actions][0].move].data);
      if (!next)
        break;
    }
    row = reinterpret_cast<Entry *>(base + entry->next);
    if constexpr (How == Style::Steered)
      steering = beside<Steering>(entry, 2 * details);
    *reinterpret_cast<Cell *>(head) = entry->write;
    head = next;
  }
  registers.heads[0] = head;
  registers.state = stateOf(reinterpret_cast<uint8_t *>(row) - base);
  return left;
}

uint64_t Table::run(Registers &registers, uint64_t left, bool sweeps) {
  using enum Style;
  if (program.dimensions > 1)
    return program.cellBytes > 1 ? runPlane<uint16_t, Plain>(registers, left)
           : steers              ? runPlane<uint8_t, Steered>(registers, left)
                                 : runPlane<uint8_t, Plain>(registers, left);
  if (sweeps && code.sweep[0][0])
    return runLines<uint8_t, 1, Sweeping>(registers, left);
  if (!sweeps && steers)
    return runLines<uint8_t, 1, Steered>(registers, left);
  return sweeps ? runAnyLines<Straight>(registers, left) : runAnyLines<Plain>(registers, left);
}

} // namespace tmc::rt
