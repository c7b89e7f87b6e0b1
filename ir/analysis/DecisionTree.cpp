// A failed branch continues with the edges below instead of repeating them, so the tree grows with the edges written
// and not with the alphabet. For the edges `a b`, `a c`, `* d`, `* *`:
//
//   tape 0 is a?  tape 1 is b: edge 0, c: edge 1
//   failing that, tape 1 is d: edge 2
//   failing that, edge 3
//
// Only an edge whose list overlaps another's is repeated. On many tapes that can multiply, and then there is no tree.
#include "ir/analysis/DecisionTree.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace tmc::ir {
namespace {

using Candidates = std::vector<uint32_t>;

/// How often, on average, what an edge reads on a tape may be looked at.
constexpr int64_t mostRepeats = 64;

int64_t sizeOf(const SymbolSet &read) { return 1 + std::ssize(read.listed()); }

struct TreeBuilder {
  llvm::ArrayRef<Edge> edges;
  /// Negative once it has given up.
  int64_t effort;
  std::vector<Test> tests;

  const SymbolSet &read(uint32_t edge, unsigned tape) const { return edges[edge].actions[tape].read; }

  /// Picks among candidates that match on all tapes before `tape`.
  Choice choose(llvm::ArrayRef<uint32_t> candidates, unsigned tape, Choice failure) {
    if (candidates.empty() || effort < 0)
      return failure;
    auto matchesRest = [&](uint32_t edge) {
      return std::all_of(edges[edge].actions.begin() + tape, edges[edge].actions.end(),
                         [](const Action &action) { return action.read.isAny(); });
    };
    if (const uint32_t *certain = std::ranges::find_if(candidates, matchesRest); certain != candidates.end()) {
      failure = {Choice::Edge, *certain};
      candidates = {candidates.begin(), certain};
    }
    while (!candidates.empty()) {
      const SymbolSet &last = read(candidates.back(), tape);
      size_t count = 1;
      while (count < candidates.size() && shareTest(read(candidates[candidates.size() - count - 1], tape), last))
        ++count;
      auto run = candidates.take_back(count);
      failure = last.isAny() ? choose(run, tape + 1, failure) : test(run, tape, failure);
      candidates = candidates.drop_back(count);
    }
    return failure;
  }

  static bool shareTest(const SymbolSet &a, const SymbolSet &b) {
    return a.isComplement() || b.isComplement() ? a == b : true;
  }

  Choice test(llvm::ArrayRef<uint32_t> run, unsigned tape, Choice failure) {
    for (uint32_t edge : run)
      effort -= sizeOf(read(edge, tape));
    Test node{tape, {}, failure};
    if (const SymbolSet &first = read(run.front(), tape); first.isComplement()) {
      node.cases.push_back({~first, failure});
      node.otherwise = choose(run, tape + 1, failure);
    } else {
      std::map<Symbol, Candidates> readers;
      for (uint32_t edge : run)
        for (Symbol symbol : read(edge, tape).listed())
          readers[symbol].push_back(edge);
      std::map<Candidates, std::vector<Symbol>> classes;
      for (const auto &[symbol, candidates] : readers)
        classes[candidates].push_back(symbol);
      for (const auto &[candidates, symbols] : classes)
        node.cases.push_back({SymbolSet::of(symbols), choose(candidates, tape + 1, failure)});
    }
    tests.push_back(std::move(node));
    return {Choice::Test, static_cast<uint32_t>(tests.size() - 1)};
  }
};

} // namespace

std::vector<Test> buildDecisionTree(llvm::ArrayRef<Edge> edges, size_t allowedTests) {
  Candidates all(edges.size());
  std::iota(all.begin(), all.end(), 0);
  TreeBuilder builder{edges, 0, {}};
  for (const Edge &edge : edges)
    for (const Action &action : edge.actions)
      builder.effort += std::max<int64_t>(mostRepeats, allowedTests) * sizeOf(action.read);
  builder.choose(all, 0, {});
  return builder.effort < 0 ? std::vector<Test>() : std::move(builder.tests);
}

} // namespace tmc::ir
