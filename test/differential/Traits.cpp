#include "test/differential/Traits.h"

#include "ir/Interpreter.h"

#include <llvm/ADT/STLExtras.h>

namespace tmc::differential {
namespace {

using namespace ir;

/// Cells: two of the widest vectors.
constexpr int longStretch = 128;
constexpr uint64_t watchedSteps = 6000;

std::string nameOf(int direction) { return direction > 0 ? "right" : "left"; }

class Watcher {
public:
  Watcher(const Machine &machine, std::u32string_view input, std::set<std::string> &traits)
      : machine(machine), run(machine, input), traits(traits) {}

  void watch() {
    for (const Edge *edge = nullptr; run.steps < watchedSteps && (edge = run.nextEdge()); run.step()) {
      watchSweep(*edge);
      watchRegion(*edge);
      watchCycles();
      watchTapes(*edge);
    }
    if (run.steps >= 100)
      traits.insert("run of 100 steps");
    if (unnamed.size() > 256)
      traits.insert("unnamed character read: over 256 distinct");
  }

private:
  void note(const std::string &trait, const std::string &detail) { traits.insert({trait, trait + ": " + detail}); }

  void watchSweep(const Edge &edge) {
    swept = !edge.sweep ? 0 : previous && previous->movesLike(edge) ? swept + 1 : 1;
    previous = &edge;
    if (swept != longStretch)
      return;
    const Action &first = edge.actions[0];
    note("long self-loop", machine.tapes == 1 ? "one tape" : "several tapes");
    if (machine.tapes == 1)
      return note("long sweep", nameOf(first.move[0]) + (first.keeps()  ? ", skips"
                                                         : first.maps() ? ", maps"
                                                                        : ", fills"));
    for (const Action &action : llvm::drop_begin(edge.actions)) {
      note("long lockstep", !action.moves() || !first.moves() ? "a tape rests"
                            : action.move == first.move       ? "same direction"
                                                              : "opposite directions");
      if (action.moves() && first.moves() && first.read.isSingle())
        note("long lockstep", action.read.isSingle() ? "compares" : "copies");
    }
  }

  void watchRegion(const Edge &edge) {
    auto home = llvm::find_if(machine.regions, [&](const Region &candidate) {
      return candidate.direction == edge.actions[0].move[0] && llvm::binary_search(candidate.states, run.state) &&
             llvm::binary_search(candidate.states, edge.target);
    });
    if (home == machine.regions.end() || &*home != region)
      crossed = rewritten = 0;
    region = home == machine.regions.end() ? nullptr : &*home;
    if (!region)
      return;
    rewritten += edge.actions[0].changesSymbol();
    if (!edge.sweep && ++crossed == longStretch) {
      note("long region", nameOf(region->direction) + (rewritten ? ", rewrites" : ", reads"));
      size_t states = region->states.size();
      note("long region", states < 8     ? "under 8 states"
                          : states < 256 ? "under 256 states"
                                         : "with 256 states or more");
    }
  }

  void watchCycles() {
    for (const Cycle &cycle : machine.states[run.state].cycles) {
      auto isUnderHead = [&](const auto &cell) {
        return run.tapes[0].at({run.tapes[0].head[0] + cycle.first + static_cast<int>(cell.index())}) == cell.value();
      };
      if (!llvm::all_of(llvm::enumerate(cycle.before), isUnderHead))
        continue;
      auto &[nextTurn, cells] = turns[&cycle];
      cells = (nextTurn == run.steps ? cells : 0) + std::abs(cycle.shift);
      nextTurn = run.steps + cycle.steps;
      if (cells >= longStretch)
        note("long cycle",
             nameOf(cycle.shift) + (std::ssize(cycle.before) > std::abs(cycle.shift) ? ", steps back" : ", straight"));
    }
  }

  void watchTapes(const Edge &edge) {
    for (auto [tape, action] : llvm::zip_equal(run.tapes, edge.actions)) {
      if (machine.wall && tape.head[0] + action.move[0] < machine.wall->lastCell)
        note("wall met", machine.wall->kind == Wall::Stay ? "stays" : "falls");
      if (Symbol seen = tape.at(tape.head); seen >= machine.unnamedSymbol() && unnamed.insert(seen).second)
        traits.insert("unnamed character read");
      if (llvm::any_of(llvm::drop_begin(tape.head), [](int64_t at) { return std::abs(at) > longStretch; })) {
        auto axes = llvm::count_if(action.move, std::identity());
        bool leaps = llvm::any_of(action.move, [](int distance) { return std::abs(distance) > 1; });
        note("far on a plane", leaps ? "long move" : axes > 1 ? "diagonal move" : "straight move");
      }
    }
  }

  const Machine &machine;
  Interpreter run;
  std::set<std::string> &traits;

  const Edge *previous = nullptr;
  const Region *region = nullptr;
  int swept = 0, crossed = 0, rewritten = 0;
  /// For each cycle, the step at which its next turn is due, and the cells that it has covered without a break.
  std::map<const Cycle *, std::pair<uint64_t, int>> turns;
  std::set<Symbol> unnamed;
};

bool hasOverlap(const State &state) { return state.edges.size() > 2 && state.edges[0].overlaps(state.edges[1]); }

} // namespace

std::set<std::string> findTraits(const Sketch &sketch, const Machine &optimised) {
  std::set<std::string> traits;
  for (const std::u32string &input : sketch.inputs)
    Watcher(optimised, input, traits).watch();
  if (llvm::any_of(sketch.machine.states, hasOverlap))
    traits.insert("overlapping edges");
  if (optimised.lookback && sketch.inputs.front().size() > 256 << 10)
    traits.insert("streamed input");
  for (size_t states : {64, 2000})
    if (optimised.states.size() > states)
      traits.insert("over " + std::to_string(states) + " states");
  for (size_t symbols : {16, 255, 65'535})
    if (optimised.symbols.size() > symbols)
      traits.insert("over " + std::to_string(symbols) + " symbols");
  return traits;
}

} // namespace tmc::differential
