#include "runtime/engines/Table.h"

namespace tmc::rt {
namespace {

/// Beyond this, the second array costs more in cache misses than it saves.
constexpr size_t mostSteeredStates = 256;
/// The cases of several tapes multiply, and a table of many is no rival to code.
constexpr size_t mostRivalBytes = 4 * mebibyte;

} // namespace

bool Table::prepare() {
  if (alphabet.size() == columns)
    return base();
  release();
  columns = alphabet.size();
  uint64_t bytes = tableBytesFor(program.states.size, columns, program.tapes, program.cellBytes);
  if (bytes > (program.has(HasBlocks | HasSeveralLines) ? mostRivalBytes : mostTableBytes))
    return false;
  // The arrays of a small table share a page.
  arrayBytes = roundUp(bytes, 64);
  rowBytes = bytes / (program.states.size + 1);
  steers = program.tapes == 1 && program.cellBytes == 1 && columns <= sizeof(Steering) &&
           program.states.size <= mostSteeredStates;
  for (uint32_t state = 0; steers && state < program.states.size; ++state)
    for (const Edge &edge : program[program[program.states][state].edges])
      steers &= program[edge.actions][0].offset == static_cast<int8_t>(program[edge.actions][0].offset);
  return pages.map(uint64_t{3} * arrayBytes);
}

void Table::release() {
  pages.release();
  columns = 0;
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
  if (!edge || edge->prints || !pages.pay(3 * sys::pageBytes))
    return false;
  View<Action> actions = program[edge->actions];
  for (unsigned tape = 0; tape < program.tapes; ++tape)
    entry[tape] = {rowOf(edge->target), static_cast<int16_t>(actions[tape].offset),
                   static_cast<uint16_t>(writtenSymbol(program, actions[tape], seen[tape]))};
  if (edge->sweepMap.size || program.dimensions > 1)
    beside<Detail>(entry, arrayBytes) = {
        actions[0].carries, actions[0].side,
        static_cast<uint32_t>(reinterpret_cast<const char *>(edge) - reinterpret_cast<const char *>(&program))};
  if (steers)
    beside<Steering>(entry, 2 * arrayBytes) = steeringOf(edge->target);
  return true;
}

} // namespace tmc::rt
