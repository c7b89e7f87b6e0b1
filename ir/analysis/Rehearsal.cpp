#include "ir/analysis/Rehearsal.h"

#include "ir/Interpreter.h"
#include "ir/Unicode.h"

namespace tmc::ir {
namespace {

/// Beyond those that it takes to pass through every state.
constexpr uint64_t extraSteps = 20'000;
constexpr unsigned fewestVisits = 16;
/// The interpreter is slow to lay out more.
constexpr int64_t mostFirstCells = 100'000;

} // namespace

std::vector<bool> findHotStates(const Machine &machine) {
  std::vector<bool> isHot(machine.states.size());
  int64_t filled = 0;
  for (const Fill &fill : machine.fills)
    filled += fill.high[0] - fill.low[0];
  if (filled > mostFirstCells)
    return isHot;
  std::vector<unsigned> visits(machine.states.size());
  Interpreter run(machine, decodeUtf8(machine.input.text).value_or(U"").substr(0, mostFirstCells));
  while (run.steps < machine.states.size() + extraSteps && run.step())
    isHot[run.state] = ++visits[run.state] >= fewestVisits;
  return isHot;
}

} // namespace tmc::ir
