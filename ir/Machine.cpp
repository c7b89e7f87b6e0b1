#include "ir/Machine.h"

#include <algorithm>

namespace tmc::ir {

bool Action::moves() const {
  return std::ranges::any_of(move, [](int32_t distance) { return distance != 0; });
}

Symbol Action::written(Symbol seen) const {
  if (!maps())
    return keeps() ? seen : write.front();
  return write[llvm::lower_bound(read.listed(), seen) - read.listed().begin()];
}

bool Action::changesSymbol() const { return !keeps() && (read.isComplement() || !read.listed().equals(write)); }

Action Action::narrowedTo(SymbolSet subset) const {
  Action narrow{std::move(subset), {}, move};
  if (maps())
    for (Symbol symbol : narrow.read.listed())
      narrow.write.push_back(written(symbol));
  else
    narrow.write = write;
  return narrow;
}

bool Edge::matches(llvm::ArrayRef<Symbol> seen) const {
  return std::ranges::equal(actions, seen,
                            [](const Action &action, Symbol symbol) { return action.read.contains(symbol); });
}

bool Edge::overlaps(const Edge &other) const {
  return std::ranges::equal(actions, other.actions,
                            [](const Action &a, const Action &b) { return a.read.overlaps(b.read); });
}

bool Edge::isFallback() const {
  return std::ranges::all_of(actions, [](const Action &action) { return action.read.isAny(); });
}

bool Edge::movesLike(const Edge &other) const {
  return std::ranges::equal(actions, other.actions, {}, &Action::move, &Action::move);
}

bool Machine::prints() const {
  return llvm::any_of(states, [](const State &state) { return llvm::any_of(state.edges, std::mem_fn(&Edge::prints)); });
}

size_t Machine::edgeCount() const {
  size_t count = 0;
  for (const State &state : states)
    count += state.edges.size();
  return count;
}

} // namespace tmc::ir
