// Which rule wins can depend on what a wildcard stands on. With `*a` written before `_*`, both match a blank and an a,
// and the second wins, since its wildcard is on no blank. So each is preceded by a copy that leaves out the blank:
//
//     ^_ a    _ ^_    * a    _ *
#include "frontend/Alternatives.h"
#include "frontend/Conflicts.h"
#include "frontend/dialects/nju/Nju.h"
#include "ir/Limits.h"

#include <llvm/ADT/STLExtras.h>

namespace tmc::frontend::nju {
namespace {

using ir::Edge;
using ir::Symbol;
using Edges = llvm::ArrayRef<Edge>;
using Reading = llvm::SmallVector<Symbol, 4>;

/// A bit for each tape on which it reads anything.
uint32_t wildcardsOf(const Edge &edge) {
  uint32_t tapes = 0;
  for (auto [tape, action] : llvm::enumerate(edge.actions))
    tapes |= action.read.isComplement() << tape;
  return tapes;
}

bool namesBlank(const Edge &edge) {
  return llvm::any_of(edge.actions,
                      [](const ir::Action &a) { return a.read.isSingle() && a.read.contains(ir::blank); });
}

/// Of the edges that match, the lowest wins.
int rankOf(const Edge &edge, const Reading &seen) {
  bool isOnBlank = llvm::any_of(llvm::zip(edge.actions, seen), [](auto tape) {
    const auto &[action, symbol] = tape;
    return action.read.isComplement() && symbol == ir::blank;
  });
  return 2 * std::popcount(wildcardsOf(edge)) + isOnBlank;
}

/// What two overlapping edges both match, with `filler` where both have a wildcard.
Reading commonReading(const Edge &a, const Edge &b, Symbol filler) {
  Reading seen;
  for (auto [first, second] : llvm::zip(a.actions, b.actions))
    seen.push_back(first.read.isSingle()    ? first.read.listed()[0]
                   : second.read.isSingle() ? second.read.listed()[0]
                                            : filler);
  return seen;
}

class TieBreaker {
public:
  TieBreaker(const ir::Machine &machine, Ties ties, Diagnostics &diagnostics)
      : unnamed(machine.unnamedSymbol()), rules(machine.edgeCount()), keepsTies(ties == Ties::AreAlternatives),
        diagnostics(diagnostics) {}

  void run(ir::State &state);

private:
  void warnOfTies(const ir::State &state, Edges equals);
  bool mayTie(const ir::State &state, Edges equals);
  bool winsByOrderAlone(const ir::State &state, const Edge &first, const Edge &later);

  Symbol unnamed;
  size_t rules;
  bool keepsTies;
  Diagnostics &diagnostics;
  /// Every pair is compared, which a written machine can afford and a huge generated one cannot.
  int64_t comparisons = 20'000'000;
};

void TieBreaker::run(ir::State &state) {
  std::vector<Edge> edges;
  for (Edges rest = state.edges; !rest.empty();) {
    uint32_t wildcards = wildcardsOf(rest[0]);
    Edges equals =
        rest.take_while([&](const Edge &e) { return std::popcount(wildcardsOf(e)) == std::popcount(wildcards); });
    rest = rest.drop_front(equals.size());
    llvm::SmallVector<Edge, 0> group(equals);
    if (llvm::any_of(equals, [&](const Edge &edge) { return wildcardsOf(edge) != wildcards; })) {
      if (!keepsTies)
        warnOfTies(state, equals);
      else if (mayTie(state, equals))
        tieTogether(group);
      if (llvm::any_of(equals, namesBlank))
        for (Edge copy : group) {
          if (++rules > ir::limits::rules)
            diagnostics.pastLimit(copy.location, ir::limits::rules, "rules");
          for (ir::Action &action : copy.actions)
            if (action.read.isComplement())
              action.read = ir::SymbolSet::allBut(ir::blank);
          edges.push_back(std::move(copy));
        }
    }
    llvm::append_range(edges, group);
  }
  state.edges = std::move(edges);
}

void TieBreaker::warnOfTies(const ir::State &state, Edges equals) {
  for (auto [index, later] : llvm::enumerate(equals))
    for (const Edge &first : equals.take_front(index)) {
      if (--comparisons < 0 || !diagnostics.shows(Warning::Conflict))
        return;
      if (!first.overlaps(later) || !winsByOrderAlone(state, first, later))
        continue;
      diagnostics.warning(
          Warning::Conflict, later.location,
          fmt::format("state {} has two rules with as many '*' for one case; this one loses", quoted(state.name)));
      noteRival(first.location, "the first one wins", diagnostics);
      break;
    }
}

bool TieBreaker::mayTie(const ir::State &state, Edges equals) {
  for (auto [index, later] : llvm::enumerate(equals))
    for (const Edge &first : equals.take_front(index))
      if (--comparisons < 0 || (first.overlaps(later) && winsByOrderAlone(state, first, later)))
        return true;
  return false;
}

bool TieBreaker::winsByOrderAlone(const ir::State &state, const Edge &first, const Edge &later) {
  comparisons -= state.edges.size();
  return llvm::any_of(std::array{unnamed, ir::blank}, [&](Symbol filler) {
    Reading seen = commonReading(first, later, filler);
    int rank = rankOf(first, seen);
    auto outranks = [&](const Edge &other) { return other.matches(seen) && rankOf(other, seen) < rank; };
    return rankOf(later, seen) == rank && !actAlike(first, later, seen) && llvm::none_of(state.edges, outranks);
  });
}

} // namespace

void breakTies(ir::Machine &machine, Ties ties, Diagnostics &diagnostics) {
  if (machine.tapes == 1)
    return;
  TieBreaker breaker(machine, ties, diagnostics);
  for (ir::State &state : machine.states)
    breaker.run(state);
}

} // namespace tmc::frontend::nju
