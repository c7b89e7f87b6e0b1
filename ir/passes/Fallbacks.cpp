// Resolves the order of overlapping rules: into disjoint classes and one default edge on a single tape, and into a
// decision tree on several.
#include "ir/analysis/DecisionTree.h"
#include "ir/passes/Disjoint.h"
#include "ir/passes/Passes.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace tmc::ir {
namespace {

/// Each edge is compared with this many wildcard edges at most, which keeps the pass linear.
constexpr size_t mostWildcards = 256;

bool covers(const Edge &wide, const Edge &narrow) {
  return std::ranges::equal(wide.actions, narrow.actions,
                            [](const Action &a, const Action &b) { return a.read.includes(b.read); });
}

void removeShadowedEdges(State &state) {
  std::vector<Edge> kept;
  std::vector<size_t> wildcards;
  std::set<std::vector<Symbol>> exactCases;
  for (Edge &edge : state.edges) {
    if (std::ranges::any_of(wildcards, [&](size_t index) { return covers(kept[index], edge); }))
      continue;
    std::vector<Symbol> exact;
    for (const Action &action : edge.actions)
      if (action.read.isSingle())
        exact.push_back(action.read.listed().front());
    if (exact.size() == edge.actions.size()) {
      if (!exactCases.insert(exact).second)
        continue;
    } else if (wildcards.size() < mostWildcards) {
      wildcards.push_back(kept.size());
    }
    kept.push_back(std::move(edge));
  }
  state.edges = std::move(kept);
}

} // namespace

std::string resolveFallbacks(Machine &machine) {
  size_t rules = machine.edgeCount(), tests = 0;
  for (State &state : machine.states) {
    if (machine.tapes == 1) {
      makeDisjoint(state);
    } else {
      removeShadowedEdges(state);
      state.tests = buildDecisionTree(state.edges);
      tests += state.tests.size();
    }
  }
  return fmt::format("{} rules became {} edges and {} tests", rules, machine.edgeCount(), tests);
}

} // namespace tmc::ir
