// Finds cycles by running each state on an unknown tape. Whenever the head meets a cell that it has not seen, the run
// forks, once for each symbol. A run that is back in its state, shifted, has found a cycle if what it leaves behind is
// what its next turn needs. For example, with the head in brackets:
//
//   A  1 [0] 0      The next turn starts one cell to the right. It needs a 1 behind the head and a 0 under it,
//   A  0  1 [0]     and both are there. So the turn repeats for as long as the cells ahead are 0.
//
// The search is breadth first, so narrow cycles are found first. Each state gets the same effort, however large the
// machine. That is affordable because the search stays in the state's neighbourhood, which for most states of a large
// machine is empty, or a copy of one that has been searched. Rules that are never taken can still crowd out the cycles
// that matter, so the states that a rehearsal finds hot are first searched among themselves.
#include "ir/Interpreter.h"
#include "ir/Limits.h"
#include "ir/analysis/Neighbourhood.h"
#include "ir/analysis/Rehearsal.h"
#include "ir/passes/Leaps.h"
#include "ir/passes/Passes.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <deque>
#include <unordered_map>

namespace tmc::ir {
namespace {

constexpr size_t mostCyclesPerState = 12;
constexpr int64_t mostRunsPerState = 1500;
/// Enough for thousands of neighbourhoods that all differ and are all full of loops.
constexpr int64_t mostRuns = 3'000'000;
/// A smaller machine has too few rules to crowd anything out.
constexpr size_t fewestStatesToRehearse = 16;
constexpr uint32_t mostSteps = 128;
/// An edge that reads more is a wildcard in spirit, and no fixed pattern would follow it for long.
constexpr size_t mostSymbolsPerEdge = 4;
/// Longer stretches of one sweep would crowd out the cycles that matter.
constexpr unsigned mostSweepSteps = 3;
constexpr int widest = limits::cycleFootprint;

struct Run {
  StateId state = 0;
  uint32_t steps = 0;
  unsigned sweepSteps = 0;
  /// Indices into the arrays. The cells seen so far are [low, high).
  int head = widest, low = widest, high = widest;
  std::array<uint16_t, 2 * widest + 1> before{}, after{};

  bool knowsCell() const { return low <= head && head < high; }

  bool repeats() const {
    int shift = head - widest;
    for (int cell = std::max(low, low - shift); cell < std::min(high, high - shift); ++cell)
      if (after[cell + shift] != before[cell])
        return false;
    return shift != 0;
  }

  Cycle toCycle() const {
    return {head - widest, steps, low - widest, {&before[low], &before[high]}, {&after[low], &after[high]}};
  }
};

class Search {
public:
  Search(const Machine &machine, const Neighbourhood &near)
      : machine(machine), near(near), origin(near.states().front()) {}

  /// Takes the runs that it made off `effort`.
  std::vector<Cycle> find(int64_t &effort) {
    fork({origin});
    for (int64_t runs = 0; runs < mostRunsPerState && !pending.empty() && cycles.size() < mostCyclesPerState; ++runs) {
      --effort;
      advance(pending.front());
      pending.pop_front();
    }
    return std::move(cycles);
  }

private:
  bool mayReturn(const Edge &edge) const {
    return !edge.prints && near.placeOf(edge.target) != Neighbourhood::elsewhere;
  }

  void fork(Run run) {
    run.low = std::min(run.low, run.head);
    run.high = std::max(run.high, run.head + 1);
    if (run.high - run.low > widest)
      return;
    for (const Edge &edge : machine.states[run.state].edges) {
      const SymbolSet &read = edge.actions[0].read;
      if (!mayReturn(edge) || read.isComplement() || read.listed().size() > mostSymbolsPerEdge ||
          std::ssize(pending) > mostRunsPerState)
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
      if (!edge || !mayReturn(*edge) || ++run.steps > mostSteps)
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
  const Neighbourhood &near;
  StateId origin;
  std::deque<Run> pending;
  std::vector<Cycle> cycles;
};

/// Spells out all that a search sees, so that neighbourhoods with one spelling have the same cycles.
class Speller {
public:
  using Spelling = std::u32string;

  explicit Speller(const Machine &machine) : machine(machine), kindOf(machine.states.size()) {}

  Spelling spell(const Neighbourhood &near) {
    Spelling spelling;
    for (StateId id : near.states()) {
      if (!kindOf[id])
        kindOf[id] = kinds.try_emplace(spellActions(machine.states[id]), kinds.size() + 1).first->second;
      spelling.push_back(kindOf[id]);
      for (const Edge &edge : machine.states[id].edges)
        spelling.push_back(near.placeOf(edge.target));
    }
    return spelling;
  }

private:
  static Spelling spellActions(const State &state) {
    Spelling spelling;
    for (const Edge &edge : state.edges) {
      const auto &[read, write, move] = edge.actions[0];
      for (size_t number : std::initializer_list<size_t>{edge.prints, size_t(move[0] + 1), read.isComplement(),
                                                         read.listed().size(), write.size()})
        spelling.push_back(number);
      spelling.append(read.listed().begin(), read.listed().end()).append(write.begin(), write.end());
    }
    return spelling;
  }

  const Machine &machine;
  /// States that differ only in their targets are of one kind. From 1.
  std::vector<uint32_t> kindOf;
  std::unordered_map<Spelling, uint32_t> kinds;
};

/// Shares the effort out among the states.
class Finder {
public:
  explicit Finder(Machine &machine) : machine(machine), speller(machine) {}

  /// Returns how many states the effort did not last for.
  size_t run() {
    Neighbourhood near(machine, [](const Edge &edge) { return !edge.prints; });
    // Should the effort run out, it is the tight loops that have had it.
    std::vector<std::pair<size_t, StateId>> bySize;
    for (StateId id = 0; id < machine.states.size(); ++id) {
      near.centreOn(id);
      bySize.emplace_back(near.states().size(), id);
    }
    llvm::sort(bySize);
    if (machine.states.size() >= fewestStatesToRehearse && bySize.back().first > 1)
      searchHotStates();
    return llvm::count_if(llvm::make_second_range(bySize), [&](StateId id) { return !search(near, id); });
  }

private:
  void searchHotStates() {
    std::vector<bool> isHot = findHotStates(machine);
    Neighbourhood near(machine, [&](const Edge &edge) { return !edge.prints && isHot[edge.target]; });
    for (StateId id = 0; id < machine.states.size(); ++id)
      if (isHot[id])
        search(near, id);
  }

  /// Adds to the state's cycles. False if that would take effort, and none remains.
  bool search(Neighbourhood &near, StateId id) {
    near.centreOn(id);
    Speller::Spelling spelling = speller.spell(near);
    auto known = searched.find(spelling);
    if (known == searched.end()) {
      if (effort <= 0)
        return false;
      // Remembering it has a price too.
      effort -= std::ssize(near.states());
      known = searched.emplace(std::move(spelling), Search(machine, near).find(effort)).first;
    }
    for (const Cycle &cycle : known->second)
      if (!llvm::is_contained(machine.states[id].cycles, cycle))
        machine.states[id].cycles.push_back(cycle);
    return true;
  }

  Machine &machine;
  Speller speller;
  std::unordered_map<Speller::Spelling, std::vector<Cycle>> searched;
  int64_t effort = mostRuns;
};

} // namespace

std::string findCycles(Machine &machine) {
  for (State &state : machine.states)
    state.cycles.clear();
  size_t skipped = hasByteLine(machine) ? Finder(machine).run() : 0, found = 0;
  for (const State &state : machine.states)
    found += state.cycles.size();
  return fmt::format("{} cycles{}", found, skipped ? fmt::format("; {} states not searched", skipped) : "");
}

} // namespace tmc::ir
