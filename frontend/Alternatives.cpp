#include "frontend/Alternatives.h"

#include "frontend/Conflicts.h"
#include "ir/analysis/EdgeIndex.h"
#include "ir/passes/Disjoint.h"

#include <llvm/ADT/StringSet.h>

namespace tmc::frontend {
namespace {

using ir::Edge;

/// Stopping short would give a wrong verdict, so a machine past these is refused.
constexpr size_t mostComparisons = 100'000'000, mostParts = 10'000, mostSplitActions = 4'000'000;

bool readsAllOf(const Edge &wide, const Edge &narrow) {
  return std::ranges::equal(wide.actions, narrow.actions,
                            [](const ir::Action &a, const ir::Action &b) { return a.read.includes(b.read); });
}

bool isFallbackOf(const Edge &later, const Edge &first) {
  return readsAllOf(later, first) && !readsAllOf(first, later);
}

/// So are most states, and then no index is worth building.
bool areFewAndDisjoint(Rivalry::Rules rules) {
  constexpr size_t few = 4;
  for (size_t later = 1; later < rules.size(); ++later)
    if (rules.size() > few ||
        llvm::any_of(rules.take_front(later), [&](const Edge *first) { return first->overlaps(*rules[later]); }))
      return false;
  return true;
}

} // namespace

void tieTogether(llvm::MutableArrayRef<Edge> edges) {
  bool hasFirst = false;
  for (Edge &edge : edges)
    if (!edge.actions[0].read.isEmpty())
      edge.alternative = std::exchange(hasFirst, true);
}

bool hasAlternatives(const ir::Machine &machine) {
  return llvm::any_of(machine.states, [](const ir::State &state) {
    return llvm::any_of(state.edges, std::mem_fn(&Edge::alternative));
  });
}

void chooseGoal(ir::Machine &machine) {
  auto accepts = [](const ir::State &state) { return state.verdict == ir::Verdict::Accept; };
  machine.goal = llvm::any_of(machine.states, accepts) ? ir::Verdict::Accept : ir::Verdict::Halt;
}

void Rivalry::countComparison(const Edge &first, const Edge &later) {
  comparisons += 1 + (first.actions[0].read.listed().size() + later.actions[0].read.listed().size()) / 8;
  if (comparisons > mostComparisons)
    diagnostics.pastLimit(later.location, mostComparisons,
                          "pairs of rules to compare for overlaps, without --first-match");
}

std::optional<Rivals> Rivalry::findRivals(Rules rules, llvm::function_ref<bool(size_t, size_t)> differ) {
  if (areFewAndDisjoint(rules))
    return std::nullopt;
  ir::EdgeIndex earlier;
  // The rules that are in the index. A repeat adds nothing to it.
  llvm::SmallVector<size_t> indexed;
  for (size_t later = 0; later < rules.size(); ++later) {
    size_t first = 0;
    bool isRepeat = false;
    bool hasRival = earlier.anyCandidate(*rules[later], [&](uint32_t number) {
      const Edge &a = *rules[first = indexed[number]], &b = *rules[later];
      countComparison(a, b);
      isRepeat = a.target == b.target && a.actions == b.actions && !(differ && differ(first, later));
      return isRepeat || (a.overlaps(b) && !isFallbackOf(b, a));
    });
    if (isRepeat)
      continue;
    if (hasRival)
      return Rivals{first, later};
    earlier.add(*rules[later]);
    indexed.push_back(later);
  }
  return std::nullopt;
}

std::vector<std::vector<Edge>> Rivalry::separateFallbacks(Rules rules) {
  auto isExact = [](const ir::Action &action) { return action.read.isSingle(); };
  std::vector<std::vector<Edge>> result;
  // A rule that reads the same as an earlier one takes nothing more from a fallback.
  llvm::StringSet<> readings;
  std::vector<const Edge *> distinct;
  for (const Edge *rule : rules) {
    std::vector<Edge> &parts = result.emplace_back(1, *rule);
    if (readings.insert(readingKey(*rule)).second)
      distinct.push_back(rule);
    if (llvm::all_of(rule->actions, isExact))
      continue;
    for (const Edge *narrower : distinct) {
      countComparison(*narrower, *rule);
      if (!isFallbackOf(*rule, *narrower))
        continue;
      for (Edge &part : std::exchange(parts, {})) {
        countComparison(*narrower, part);
        ir::cutOut(std::move(part), *narrower, parts);
      }
      if (parts.size() > mostParts)
        diagnostics.pastLimit(rule->location, mostParts, "cases left to one fallback among alternatives");
    }
    splitActions += parts.size() > 1 ? parts.size() * rule->actions.size() : 0;
    if (splitActions > mostSplitActions)
      diagnostics.pastLimit(rule->location, mostSplitActions, "cases of all fallbacks among alternatives, times tapes");
  }
  return result;
}

} // namespace tmc::frontend
