// Turns self-loops into sweeps. A sweep must not depend on the order of edges, so what earlier edges take is cut out
// of it first. With two tapes,
//
//   _ *  -> done                          sweep ^_ *  -> R R copy
//   * *  -> R R copy        becomes       _ *         -> done
#include "ir/analysis/DecisionTree.h"
#include "ir/passes/Disjoint.h"
#include "ir/passes/Passes.h"

#include <fmt/core.h>

#include <algorithm>

namespace tmc::ir {
namespace {

// Cutting is quadratic in the edges of a state with several tapes, and may splinter a loop.
constexpr size_t mostEdges = 1024;
constexpr size_t mostPieces = 16;

bool canSweep(const Edge &edge, StateId source) {
  return edge.target == source && !edge.prints && std::ranges::any_of(edge.actions, &Action::moves) &&
         std::ranges::none_of(edge.actions,
                              [](const Action &action) { return !action.moves() && action.changesSymbol(); });
}

/// The parts of `loop` that no earlier edge takes, unless they are too many.
std::optional<std::vector<Edge>> isolate(const Edge &loop, llvm::ArrayRef<Edge> earlier) {
  std::vector<Edge> pieces{loop};
  for (const Edge &hole : earlier) {
    if (!loop.overlaps(hole))
      continue;
    std::vector<Edge> smaller;
    for (Edge &piece : pieces)
      cutOut(std::move(piece), hole, smaller);
    pieces = std::move(smaller);
    if (pieces.size() > mostPieces)
      return std::nullopt;
  }
  return pieces;
}

size_t moveSweepsToFront(State &state, StateId id) {
  std::vector<Edge> sweeps, others;
  for (size_t index = 0; index < state.edges.size(); ++index) {
    const Edge &edge = state.edges[index];
    if (auto pieces = canSweep(edge, id) ? isolate(edge, {state.edges.data(), index}) : std::nullopt)
      sweeps.insert(sweeps.end(), pieces->begin(), pieces->end());
    else
      others.push_back(edge);
  }
  for (Edge &edge : sweeps)
    edge.sweep = true;
  size_t count = sweeps.size();
  state.edges = std::move(sweeps);
  state.edges.insert(state.edges.end(), others.begin(), others.end());
  return count;
}

} // namespace

std::string collapseSelfLoops(Machine &machine) {
  size_t sweeps = 0;
  for (StateId id = 0; id < machine.states.size(); ++id) {
    State &state = machine.states[id];
    if (std::ranges::none_of(state.edges, [&](const Edge &edge) { return canSweep(edge, id); }))
      continue;
    if (machine.tapes == 1)
      makeDisjoint(state);
    if (state.edges.size() <= mostEdges)
      sweeps += moveSweepsToFront(state, id);
    if (!state.tests.empty())
      state.tests = buildDecisionTree(state.edges);
  }
  return fmt::format("{} sweeps", sweeps);
}

} // namespace tmc::ir
