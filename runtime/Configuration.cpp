#include "runtime/Configuration.h"

#include "runtime/Writer.h"

namespace tmc::rt {
namespace {

size_t findSymbol(View<uint32_t> listed, uint32_t symbol) {
  return lowerBound(listed, symbol, [](uint32_t entry) { return entry; });
}

bool reads(const Program &program, const Action &action, uint32_t symbol) {
  View<uint32_t> listed = program[action.listed];
  size_t index = findSymbol(listed, symbol);
  return (index < listed.size && listed[index] == symbol) != static_cast<bool>(action.isComplement);
}

} // namespace

const Edge *selectEdge(const Program &program, uint32_t state, const uint32_t *seen) {
  for (const Edge &edge : program[program[program.states][state].edges]) {
    unsigned tape = 0;
    while (tape < program.tapes && reads(program, program[edge.actions][tape], seen[tape]))
      ++tape;
    if (tape == program.tapes)
      return &edge;
  }
  return nullptr;
}

uint32_t writtenSymbol(const Program &program, const Action &action, uint32_t seen) {
  View<uint32_t> write = program[action.write];
  return !write.size ? seen : write[write.size == 1 ? 0 : findSymbol(program[action.listed], seen)];
}

Configuration::Configuration(const Program &program, uint64_t maxMemory)
    : program(program), memory(maxMemory), alphabet(program, memory), state(program.start) {
  for (unsigned tape = 0; tape < program.tapes; ++tape)
    if (!(isPlane() ? plane.open(memory, program) : lines[tape].open(memory, program, tape))) {
      complain() << "there is not enough memory for a blank tape\n";
      finish(exitMemoryLimit);
    }
}

void Configuration::reset() {
  state = program.start;
  steps = 0;
  alphabet.forgetLogBefore(unlimited);
  rowStarts.clear();
  for (unsigned tape = 0; tape < program.tapes; ++tape)
    isPlane() ? plane.reset() : lines[tape].reset();
}

bool Configuration::isOffTape() const {
  for (unsigned tape = 0; program.wallKind == WallKind::Fall && tape < program.tapes; ++tape)
    if (lines[tape].head < program.wall)
      return true;
  return false;
}

const Edge *Configuration::nextEdge() const {
  uint32_t symbols[mostTapes];
  for (unsigned tape = 0; tape < program.tapes; ++tape)
    symbols[tape] = seen(tape);
  return selectEdge(program, state, symbols);
}

bool Configuration::take(const Edge &edge) {
  View<Action> actions = program[edge.actions];
  if (isPlane()) {
    uint8_t *next = plane.neighbour(plane.head, program[actions[0].move].data);
    if (!next)
      return false;
    storeCell(plane.head, program.cellBytes, writtenSymbol(program, actions[0], seen(0)));
    plane.head = next;
  } else {
    int64_t next[mostTapes];
    for (unsigned tape = 0; tape < program.tapes; ++tape) {
      next[tape] = lines[tape].head + program[actions[tape].move][0];
      if (program.wallKind == WallKind::Stay)
        next[tape] = max(next[tape], program.wall);
      if (!lines[tape].reserve({next[tape], next[tape] + 1}))
        return false;
    }
    for (unsigned tape = 0; tape < program.tapes; ++tape) {
      Line &line = lines[tape];
      line.touch({line.head, line.head + 1});
      storeCell(line.cell(line.head), program.cellBytes, writtenSymbol(program, actions[tape], seen(tape)));
      line.head = next[tape];
    }
  }
  state = edge.target;
  ++steps;
  return true;
}

Registers Configuration::lend() {
  Registers registers;
  registers.state = state;
  registers.plane = &plane;
  registers.heads[0] = plane.head;
  for (unsigned tape = 0; !isPlane() && tape < program.tapes; ++tape) {
    const Line &line = lines[tape];
    registers.heads[tape] = line.cell(line.head);
    // A wall beyond the memory held is out of reach, wherever exactly it is.
    registers.walls[tape] =
        program.wallKind == WallKind::None ? nullptr : line.cell(max(program.wall, line.heldRange().low - 1));
  }
  return registers;
}

void Configuration::reclaim(const Registers &registers, uint64_t taken, uint64_t reach) {
  state = registers.state;
  steps += taken;
  if (isPlane()) {
    plane.head = registers.heads[0];
    return;
  }
  for (unsigned tape = 0; tape < program.tapes; ++tape) {
    Line &line = lines[tape];
    int64_t from = line.head, to = line.positionOf(registers.heads[tape]);
    // Steps that were not needed to get from one place to the other went half out and half back.
    uint64_t distance = max(from, to) - min(from, to);
    auto detour = static_cast<int64_t>(min((taken - distance) / 2, reach));
    Range held = line.heldRange();
    line.touch({max(min(from, to) - detour, held.low), min(max(from, to) + detour + 1, held.high)});
    line.head = to;
  }
}

Text Configuration::spell(uint32_t symbol, const Point &point) {
  uint64_t rowStart = alphabet.isLogged(symbol) && point.at[1] > 0 ? rowStarts.view()[point.at[1] - 1] : 0;
  return alphabet.spell(symbol, rowStart + point.at[0]);
}

} // namespace tmc::rt
