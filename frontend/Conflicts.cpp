#include "frontend/Conflicts.h"

#include "frontend/Alternatives.h"
#include "ir/Limits.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/Sequence.h>
#include <llvm/ADT/StringMap.h>

#include <map>

namespace tmc::frontend {
namespace {

using ir::Edge;
using ir::Symbol;
using ir::SymbolSet;
using Edges = llvm::MutableArrayRef<Edge>;

/// The symbol that the edge is known to read on a tape, or else one that stands for those under its wildcard.
Symbol witness(const ir::Action &action, const ir::Machine &machine) {
  return action.read.isComplement() ? machine.unnamedSymbol() : action.read.listed().front();
}

void sortByTier(std::vector<Edge> &edges, llvm::MutableArrayRef<uint32_t> tiers) {
  if (llvm::is_sorted(tiers))
    return;
  auto order = llvm::to_vector(llvm::seq<uint32_t>(tiers.size()));
  llvm::sort(order, [&](uint32_t a, uint32_t b) { return std::pair(tiers[a], a) < std::pair(tiers[b], b); });
  std::vector<Edge> sorted;
  sorted.reserve(order.size());
  for (uint32_t index : order)
    sorted.push_back(std::move(edges[index]));
  edges = std::move(sorted);
  llvm::sort(tiers);
}

class Resolver {
public:
  Resolver(ir::Machine &machine, const Precedence &precedence, Diagnostics &diagnostics)
      : machine(machine), diagnostics(diagnostics), policy(precedence.policy),
        keepsTies(precedence.ties == Ties::AreAlternatives), catchAlls(precedence.catchAlls),
        owners(machine.symbols.size()) {}

  void resolve(ir::State &current, llvm::MutableArrayRef<uint32_t> tiers);
  void report() const;

private:
  /// The edge that this many others of its tier take precedence over.
  Edge &byRank(Edges edges, size_t rank) const {
    return edges[policy == OnConflict::LastWins ? edges.size() - 1 - rank : rank];
  }
  void resolveTier(Edges edges);
  void settle(Edges edges);
  void yieldToExceptions(Edges edges);
  void resolveBySymbol(Edges edges);
  void resolveByPattern(Edges edges);
  void loses(const Edge &loser, Edge &winner, llvm::ArrayRef<Symbol> seen);
  std::string describe(llvm::ArrayRef<Symbol> seen) const;

  ir::Machine &machine;
  Diagnostics &diagnostics;
  OnConflict policy;
  bool keepsTies, sawTie = false;
  const llvm::DenseSet<Location> &catchAlls;
  ir::State *state = nullptr;
  /// How many symbols the wildcards among alternatives have had to list.
  size_t exceptions = 0;
  /// The edge that has won each symbol so far. All null between tiers.
  std::vector<Edge *> owners;
  /// By the places of the loser and the winner, so that a rule which expands to many is reported once.
  std::map<std::pair<Location, Location>, std::string> conflicts;
};

void Resolver::resolve(ir::State &current, llvm::MutableArrayRef<uint32_t> tiers) {
  state = &current;
  sortByTier(state->edges, tiers);
  size_t first = 0;
  for (size_t next = 1; next < tiers.size(); ++next)
    if (tiers[next] != tiers[first]) {
      resolveTier(Edges(state->edges).slice(first, next - first));
      first = next;
    }
  resolveTier(Edges(state->edges).drop_front(first));
  std::erase_if(state->edges, [](const Edge &edge) { return edge.actions[0].read.isEmpty(); });
}

/// An edge that loses everything is left reading nothing.
void Resolver::resolveTier(Edges edges) {
  if (edges.size() < 2)
    return;
  if (!keepsTies)
    return settle(edges);
  std::vector<Edge> written = edges.vec();
  sawTie = false;
  settle(edges);
  if (!sawTie)
    return;
  std::ranges::move(written, edges.begin());
  if (machine.tapes == 1)
    yieldToExceptions(edges);
  tieTogether(edges);
}

/// Takes from each wildcard what it gives up without a warning.
void Resolver::yieldToExceptions(Edges edges) {
  std::vector<Symbol> listed;
  for (size_t rank = 0; rank < edges.size(); ++rank) {
    Edge &edge = byRank(edges, rank);
    ir::Action &action = edge.actions[0];
    if (action.read.isComplement() || catchAlls.contains(edge.location)) {
      SymbolSet taken = SymbolSet::of(listed);
      listed = taken.listed().vec();
      exceptions += action.read.isComplement() ? listed.size() : 0;
      if (exceptions > ir::limits::rules)
        diagnostics.pastLimit(edge.location, ir::limits::rules, "exceptions to wildcards among alternatives");
      action = action.narrowedTo(action.read - taken);
    }
    if (!action.read.isComplement())
      llvm::append_range(listed, action.read.listed());
  }
}

void Resolver::settle(Edges edges) {
  if (machine.tapes > 1)
    return resolveByPattern(edges);
  resolveBySymbol(edges);
  // Only the wildcard overlaps others now, so the rest can stay in source order.
  auto wildcard = llvm::find_if(edges, [](const Edge &edge) { return edge.actions[0].read.isComplement(); });
  if (wildcard != edges.end())
    std::rotate(wildcard, wildcard + 1, edges.end());
}

void Resolver::resolveBySymbol(Edges edges) {
  Edge *wildcard = nullptr;
  SymbolSet pastWildcards;
  for (size_t rank = 0; rank < edges.size(); ++rank) {
    Edge &edge = byRank(edges, rank);
    ir::Action &action = edge.actions[0];
    llvm::SmallVector<Symbol> won;
    if (!action.read.isComplement()) {
      for (Symbol symbol : action.read.listed()) {
        Edge *winner = owners[symbol];
        if (!winner && wildcard && wildcard->matches(symbol))
          winner = wildcard;
        if (winner)
          loses(edge, *winner, symbol);
        else
          won.push_back(symbol);
      }
    } else if (!wildcard) {
      wildcard = &edge;
      pastWildcards = ~action.read;
      continue;
    } else {
      loses(edge, *wildcard, machine.unnamedSymbol());
      SymbolSet reached = pastWildcards & action.read;
      llvm::copy_if(reached.listed(), std::back_inserter(won), [&](Symbol symbol) { return !owners[symbol]; });
      pastWildcards = pastWildcards - action.read;
    }
    for (Symbol symbol : won)
      owners[symbol] = &edge;
    if (action.read.isComplement() || won.size() < action.read.listed().size())
      action = action.narrowedTo(SymbolSet::of(won));
  }
  for (const Edge &edge : edges)
    for (Symbol symbol : edge.actions[0].read.listed())
      owners[symbol] = nullptr;
}

void Resolver::resolveByPattern(Edges edges) {
  if (policy == OnConflict::LastWins)
    std::ranges::reverse(edges);
  llvm::StringMap<Edge *> winners;
  for (Edge &edge : edges) {
    if (auto [winner, isNew] = winners.try_emplace(readingKey(edge), &edge); !isNew) {
      llvm::SmallVector<Symbol> seen;
      for (const ir::Action &action : edge.actions)
        seen.push_back(witness(action, machine));
      loses(edge, *winner->second, seen);
      edge.actions[0].read = {};
    }
  }
}

void Resolver::loses(const Edge &loser, Edge &winner, llvm::ArrayRef<Symbol> seen) {
  constexpr size_t moreThanAreShown = 1000;
  std::pair places(loser.location, winner.location);
  if (actAlike(loser, winner, seen)) {
    if (loser.actions[0].read == winner.actions[0].read) {
      winner.breakpoint |= loser.breakpoint;
      winner.prints |= loser.prints;
    }
  } else if (keepsTies) {
    sawTie |= !catchAlls.contains(loser.location);
  } else if (conflicts.size() < moreThanAreShown && !conflicts.contains(places) &&
             !catchAlls.contains(loser.location)) {
    conflicts[places] = fmt::format("state {} has two rules for {}", quoted(state->name), describe(seen));
  }
}

std::string Resolver::describe(llvm::ArrayRef<Symbol> seen) const {
  std::string text;
  for (Symbol symbol : seen) {
    text += text.empty() ? "" : ", ";
    text += symbol == ir::blank                 ? "the blank"
            : symbol == machine.unnamedSymbol() ? "any symbol"
                                                : quoted(machine.symbols[symbol]);
  }
  return text;
}

void Resolver::report() const {
  for (const auto &[places, message] : conflicts) {
    auto [loser, winner] = places;
    if (policy == OnConflict::Error) {
      diagnostics.error(loser, message);
      noteRival(winner, "the other one is here", diagnostics);
    } else if (loser == winner) {
      diagnostics.warning(Warning::Conflict, loser,
                          message + ", both from here; the " + (policy == OnConflict::LastWins ? "last" : "first") +
                              " wins");
    } else {
      diagnostics.warning(Warning::Conflict, loser, message + "; this one loses");
      noteRival(winner,
                policy == OnConflict::FirstWins ? "the first one wins"
                : winner > loser                ? "the last one wins"
                                                : "this one is applied later, and wins",
                diagnostics);
    }
  }
}

} // namespace

void noteRival(Location rival, StringRef message, Diagnostics &diagnostics) {
  diagnostics.note(rival, message.str() + "; --nondeterministic would follow both");
}

std::string readingKey(const Edge &edge) {
  llvm::SmallVector<Symbol, 32> numbers;
  for (const ir::Action &action : edge.actions) {
    numbers.push_back(2 * action.read.listed().size() + action.read.isComplement());
    llvm::append_range(numbers, action.read.listed());
  }
  return {reinterpret_cast<const char *>(numbers.data()), numbers.size_in_bytes()};
}

bool actAlike(const Edge &a, const Edge &b, llvm::ArrayRef<Symbol> seen) {
  for (auto [first, second, symbol] : llvm::zip(a.actions, b.actions, seen))
    if (first.written(symbol) != second.written(symbol))
      return false;
  return a.target == b.target && a.movesLike(b);
}

void resolveConflicts(ir::Machine &machine, Precedence precedence, Diagnostics &diagnostics) {
  Resolver resolver(machine, precedence, diagnostics);
  llvm::MutableArrayRef<uint32_t> tiers = precedence.tiers;
  for (ir::State &state : machine.states) {
    llvm::MutableArrayRef<uint32_t> own = tiers.take_front(state.edges.size());
    tiers = tiers.drop_front(own.size());
    resolver.resolve(state, own);
  }
  resolver.report();
}

} // namespace tmc::frontend
