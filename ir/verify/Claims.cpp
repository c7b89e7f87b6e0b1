#include "ir/verify/Claims.h"

#include "ir/Interpreter.h"
#include "ir/Limits.h"
#include "ir/analysis/DecisionTree.h"
#include "ir/analysis/EdgeIndex.h"
#include "ir/analysis/Lookback.h"
#include "ir/text/Syntax.h"
#include "ir/verify/Checker.h"

namespace tmc::ir {
namespace {

class ClaimChecker : public Checker {
public:
  using Checker::Checker;

  std::vector<Problem> run() {
    machine.isNondeterministic() ? requireNoClaims() : checkClaims();
    return std::move(problems);
  }

private:
  void requireNoClaims() {
    auto forbid = [&](bool isThere, std::string_view what) {
      require(!isThere, "a machine that is searched cannot have {}", what);
    };
    for (const State &state : machine.states) {
      at(state.location);
      forbid(llvm::any_of(state.edges, std::mem_fn(&Edge::sweep)), "sweeps");
      forbid(!state.tests.empty(), "tests");
      forbid(!state.cycles.empty(), "cycles");
    }
    at("region");
    forbid(!machine.regions.empty(), "regions");
    at("lookback");
    forbid(machine.lookback.has_value(), "a lookback");
  }

  void checkClaims() {
    for (StateId id = 0; id < machine.states.size(); ++id) {
      const State &state = machine.states[id];
      checkSweeps(id);
      at(state.location);
      if (!state.tests.empty() && require(machine.tapes > 1, "only a machine of several tapes has tests"))
        require(state.tests == buildDecisionTree(state.edges, state.tests.size()),
                "the tests of this state do not follow from its edges");
      for (const Cycle &cycle : state.cycles)
        if (checkFootprint(cycle))
          checkPath(cycle, id);
    }
    checkRegions();
    if (machine.lookback) {
      at("lookback");
      if (auto bound = boundLookback(machine); require(bound.has_value(), "this machine has no bound on its lookback"))
        require(*machine.lookback >= *bound, "the lookback of this machine is {}, not {}", *bound, *machine.lookback);
    }
  }

  void checkSweeps(StateId id) {
    llvm::ArrayRef<Edge> edges = machine.states[id].edges;
    while (!edges.empty() && !edges.back().sweep)
      edges = edges.drop_back();
    if (edges.empty())
      return;
    EdgeIndex earlier;
    for (const Edge &edge : edges) {
      if (edge.sweep) {
        at(edge.location);
        require(edge.target == id, "a sweep must return to its own state");
        require(llvm::any_of(edge.actions, std::mem_fn(&Action::moves)), "a sweep must move");
        require(!edge.prints, "a sweep cannot print");
        for (const Action &action : edge.actions)
          require(action.moves() || !action.changesSymbol(), "a sweep cannot change the symbol under a resting head");
        require(!earlier.anyOverlaps(edge), "a sweep cannot overlap an earlier edge");
      }
      earlier.add(edge);
    }
  }

  bool checkFootprint(const Cycle &cycle) {
    size_t width = cycle.before.size();
    auto isNamed = [&](Symbol symbol) { return symbol < machine.symbols.size(); };
    return require(machine.isSingleLine(), "a cycle needs a single tape of one dimension") &&
           require(cycle.shift != 0, "a cycle must shift the head") &&
           require(cycle.steps >= 1 && cycle.steps <= limits::cycleSteps, "a cycle takes 1 to {} steps",
                   limits::cycleSteps) &&
           require(width >= 1 && width <= limits::cycleFootprint && cycle.after.size() == width,
                   "the footprint of a cycle has 1 to {} cells, as many after as before", limits::cycleFootprint) &&
           require(llvm::all_of(cycle.before, isNamed), "the footprint of a cycle holds a symbol that does not exist");
  }

  void checkPath(const Cycle &cycle, StateId home) {
    std::vector<Symbol> footprint = cycle.before;
    int64_t width = footprint.size(), origin = -int64_t{cycle.first}, head = origin, lowest = head, highest = head;
    StateId state = home;
    for (uint32_t step = 1; step <= cycle.steps; ++step) {
      if (!require(head >= 0 && head < width, "step {} of a cycle reads outside its footprint", step))
        return;
      lowest = std::min(lowest, head);
      highest = std::max(highest, head);
      const Edge *edge = selectEdge(machine.states[state], footprint[head]);
      if (!require(edge, "step {} of a cycle finds no edge", step) || !require(!edge->prints, "a cycle cannot print"))
        return;
      footprint[head] = edge->actions[0].written(footprint[head]);
      head += edge->actions[0].move[0];
      state = edge->target;
    }
    require(state == home, "a cycle must return to its own state");
    require(lowest == 0 && highest == width - 1, "a cycle must read every cell of its footprint");
    require(footprint == cycle.after, "a cycle leaves other symbols than it claims");
    if (!require(head - origin == cycle.shift, "a cycle shifts the head by {}, not {}", head - origin, cycle.shift))
      return;
    bool repeats = true;
    for (int64_t cell = 0; cell < width; ++cell)
      if (int64_t shifted = cell + cycle.shift; shifted >= 0 && shifted < width)
        repeats &= footprint[shifted] == cycle.before[cell];
    require(repeats, "a cycle must leave what its next turn reads");
  }

  void checkRegions() {
    std::vector<bool> taken(2 * machine.states.size());
    for (auto [index, region] : llvm::enumerate(machine.regions)) {
      at("region", index);
      require(machine.isSingleLine(), "a region needs a single tape of one dimension");
      require(region.direction == 1 || region.direction == -1, "a region moves left or right");
      require(!region.states.empty(), "a region needs a state");
      for (StateId id : region.states) {
        if (!requireState(id))
          continue;
        auto slot = taken[2 * id + (region.direction > 0)];
        require(!slot, "state {} is twice in regions of one direction", syntax::cite(machine.states[id].name));
        slot = true;
      }
    }
  }
};

} // namespace

std::vector<Problem> verifyClaims(const Machine &machine) { return ClaimChecker(machine).run(); }

} // namespace tmc::ir
