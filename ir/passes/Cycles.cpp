// Finds cycles by running each state on an unknown tape. Whenever the head meets a cell that it has not seen, the run
// forks, once for each symbol. A run that is back in its state, shifted, has found a cycle if what it leaves behind is
// what its next turn needs. For example, with the head in brackets:
//
//   A  1 [0] 0      The next turn starts one cell to the right. It needs a 1 behind the head and a 0 under it,
//   A  0  1 [0]     and both are there. So the turn repeats for as long as the cells ahead are 0.
//
// The search is breadth first, so narrow cycles are found first, and is cut off after a fixed effort.
#include "ir/Interpreter.h"
#include "ir/Limits.h"
#include "ir/passes/Passes.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <deque>

namespace tmc::ir {
namespace {

constexpr size_t mostCyclesPerState = 12;
constexpr size_t mostRunsPerState = 1500, mostRuns = 40'000;
constexpr uint32_t mostSteps = 128;
/// An edge that reads more is a wildcard in spirit, and no fixed pattern would follow it for long.
constexpr size_t mostSymbolsPerEdge = 4;
/// Longer stretches of one sweep would crowd out the cycles that matter.
constexpr unsigned mostSweepSteps = 3;
constexpr int window = limits::cycleWindow;

struct Run {
  StateId state = 0;
  uint32_t steps = 0;
  unsigned sweepSteps = 0;
  /// Indices into the arrays. The cells seen so far are [low, high).
  int head = window, low = window, high = window;
  std::array<uint16_t, 2 * window + 1> before{}, after{};

  bool knowsCell() const { return low <= head && head < high; }

  bool repeats() const {
    int shift = head - window;
    for (int cell = std::max(low, low - shift); cell < std::min(high, high - shift); ++cell)
      if (after[cell + shift] != before[cell])
        return false;
    return shift != 0;
  }

  Cycle toCycle() const {
    return {head - window, steps, low - window, {&before[low], &before[high]}, {&after[low], &after[high]}};
  }
};

class Search {
public:
  Search(const Machine &machine, StateId origin) : machine(machine), origin(origin) {}

  std::vector<Cycle> find(size_t effort) {
    fork({origin});
    for (; effort > 0 && !pending.empty() && cycles.size() < mostCyclesPerState; --effort) {
      advance(pending.front());
      pending.pop_front();
    }
    return std::move(cycles);
  }

private:
  void fork(Run run) {
    run.low = std::min(run.low, run.head);
    run.high = std::max(run.high, run.head + 1);
    if (run.high - run.low > window)
      return;
    for (const Edge &edge : machine.states[run.state].edges) {
      const SymbolSet &read = edge.actions[0].read;
      if (read.isComplement() || read.listed().size() > mostSymbolsPerEdge || pending.size() > mostRunsPerState)
        continue;
      for (Symbol symbol : read.listed()) {
        run.before[run.head] = run.after[run.head] = symbol;
        pending.push_back(run);
      }
    }
  }

  void advance(Run &run) {
    while (run.knowsCell()) {
      Symbol seen = run.after[run.head];
      const Edge *edge = selectEdge(machine.states[run.state], seen);
      if (!edge || edge->prints || ++run.steps > mostSteps)
        return;
      run.sweepSteps = edge->target == run.state ? run.sweepSteps + 1 : 0;
      if (run.sweepSteps > mostSweepSteps)
        return;
      run.after[run.head] = edge->actions[0].written(seen);
      run.head += edge->actions[0].move[0];
      run.state = edge->target;
      if (run.state == origin && run.repeats()) {
        // A single step is a sweep already.
        if (run.steps > 1)
          cycles.push_back(run.toCycle());
        return;
      }
    }
    fork(run);
  }

  const Machine &machine;
  StateId origin;
  std::deque<Run> pending;
  std::vector<Cycle> cycles;
};

} // namespace

std::string findCycles(Machine &machine) {
  size_t found = 0;
  size_t effort = std::min(mostRunsPerState, mostRuns / machine.states.size());
  if (machine.isSingleLine() && effort > 0)
    for (StateId id = 0; id < machine.states.size(); ++id) {
      machine.states[id].cycles = Search(machine, id).find(effort);
      found += machine.states[id].cycles.size();
    }
  return fmt::format("{} cycles", found);
}

} // namespace tmc::ir
