#include "runtime/core/Configuration.h"

namespace tmc::rt {

Configuration::Configuration(const Program &program, uint64_t maxMemory)
    : program(program), memory(maxMemory), alphabet(program, memory), rowStarts(memory), state(program.start),
      onlyPlane(memory) {
  auto use = [&](unsigned index, auto &tape, bool isOpen) {
    flatTapes[index] = &tape;
    views[index] = &tape;
    opened &= isOpen;
  };
  if (program.has(HasPlane))
    use(0, onlyPlane, onlyPlane.open(program));
  else
    for (unsigned index = 0; index < program.tapes; ++index)
      use(index, lines[index], lines[index].open(memory, program, index));
}

void Configuration::reset() {
  state = program.start;
  steps = 0;
  alphabet.forgetLogBefore(unlimited);
  rowStarts.clear();
  for (unsigned index = 0; index < program.tapes; ++index)
    flatTape(index).reset();
}

const LinearTape *Configuration::linearTape(unsigned index) const {
  return program.has(HasLines) ? static_cast<const LinearTape *>(views[index]) : nullptr;
}

Text Configuration::spell(uint32_t symbol, const Point &point, unsigned tape) {
  if (program.has(HasLines))
    return alphabet.spell(symbol, logIndex(tape, point.at[0]));
  uint64_t rowStart = alphabet.isLogged(symbol) && point.at[1] > 0 ? rowStarts.view()[point.at[1] - 1] : 0;
  return alphabet.spell(symbol, rowStart + point.at[0]);
}

bool Configuration::isOffTape() const {
  for (unsigned index = 0; program.wallKind == WallKind::Fall && index < program.tapes; ++index)
    if (tape(index).headPoint().at[0] < program.wall)
      return true;
  return false;
}

const Edge *Configuration::nextEdge() const {
  uint32_t symbols[mostTapes];
  for (unsigned index = 0; index < program.tapes; ++index)
    symbols[index] = tape(index).seen();
  return selectEdge(program, state, symbols);
}

Effect Configuration::effectOf(const Edge &edge) const {
  Effect effect;
  effect.target = edge.target;
  for (unsigned index = 0; index < program.tapes; ++index) {
    const Action &action = program[edge.actions][index];
    effect.written[index] = writtenSymbol(program, action, tape(index).seen());
    effect.moves[index] = program[action.move].data;
  }
  return effect;
}

bool Configuration::apply(const Effect &effect) {
  for (unsigned index = 0; index < program.tapes; ++index)
    if (!flatTape(index).prepareMove(effect.moves[index]))
      return false;
  for (unsigned index = 0; index < program.tapes; ++index)
    flatTape(index).writeAndMove(effect.written[index], effect.moves[index]);
  state = effect.target;
  ++steps;
  return true;
}

/// Room is only address space until a head goes there, but all of it may have to be searched for the result, so it
/// grows with the length of the run.
uint64_t Configuration::makeRoom() {
  constexpr uint64_t leastRoom = 1024, stepsPerCellOfRoom = 128, shareOfCap = 16;
  uint64_t mostBytes = min<uint64_t>(Line::mostRoomBytes, memory.requestedCap() / shareOfCap);
  uint64_t most = mostBytes / program.tapes / program.cellBytes;
  uint64_t wanted = max(min(steps / stepsPerCellOfRoom, most), leastRoom), room = unlimited;
  for (unsigned index = 0; index < program.tapes; ++index)
    room = min(room, flatTape(index).makeRoom(wanted));
  return room;
}

Registers Configuration::lend() {
  Registers registers;
  registers.swept = 0;
  registers.state = state;
  for (unsigned index = 0; index < program.tapes; ++index)
    flatTape(index).lend(registers);
  return registers;
}

void Configuration::reclaim(const Registers &registers, uint64_t taken, uint64_t reach) {
  state = registers.state;
  steps += taken;
  for (unsigned index = 0; index < program.tapes; ++index)
    flatTape(index).reclaim(registers, taken, reach);
}

} // namespace tmc::rt
