#include "ir/passes/Disjoint.h"

#include <llvm/ADT/STLExtras.h>

#include <map>
#include <tuple>

namespace tmc::ir {
namespace {

auto courseOf(const Edge &edge) { return std::tie(edge.target, edge.actions[0].move, edge.breakpoint, edge.prints); }

/// Who takes each symbol: its entry in `owners`, where null is nobody, or else `fallback`.
struct Ownership {
  std::map<Symbol, const Edge *> owners;
  const Edge *fallback = nullptr;
};

Ownership assignSymbols(llvm::ArrayRef<Edge> edges) {
  Ownership result;
  auto &[owners, fallback] = result;
  for (const Edge &edge : edges) {
    const SymbolSet &read = edge.actions[0].read;
    if (!read.isComplement()) {
      for (Symbol symbol : read.listed())
        if (auto owner = owners.find(symbol); owner == owners.end() ? !fallback : !owner->second)
          owners[symbol] = &edge;
    } else if (!fallback) {
      fallback = &edge;
      for (Symbol symbol : read.listed())
        owners.try_emplace(symbol, nullptr);
    } else {
      for (Symbol symbol : fallback->actions[0].read.listed())
        if (!owners[symbol] && read.contains(symbol))
          owners[symbol] = &edge;
    }
  }
  return result;
}

/// One edge for these symbols, whose owners all take the same course.
Edge merge(llvm::ArrayRef<Symbol> symbols, const Ownership &ownership) {
  const Edge &model = *ownership.owners.at(symbols.front());
  Action action{SymbolSet::of(symbols), {}, model.actions[0].move};
  for (Symbol symbol : symbols)
    action.write.push_back(ownership.owners.at(symbol)->actions[0].written(symbol));
  if (!action.changesSymbol())
    action.write.clear();
  else if (llvm::all_equal(action.write))
    action.write.resize(1);
  return {{std::move(action)}, model.target, model.location, model.breakpoint, model.prints};
}

} // namespace

void cutOut(Edge edge, const Edge &hole, std::vector<Edge> &pieces) {
  if (!edge.overlaps(hole))
    return pieces.push_back(std::move(edge));
  for (size_t tape = 0; tape < edge.actions.size(); ++tape) {
    Action &action = edge.actions[tape];
    if (SymbolSet outside = action.read - hole.actions[tape].read; !outside.isEmpty()) {
      pieces.push_back(edge);
      pieces.back().actions[tape] = action.narrowedTo(outside);
    }
    action = action.narrowedTo(action.read & hole.actions[tape].read);
  }
}

void makeDisjoint(State &state) {
  const Ownership ownership = assignSymbols(state.edges);
  const Edge *fallback = ownership.fallback;
  std::vector<Symbol> unmatched;
  std::vector<std::vector<Symbol>> classes;
  std::map<decltype(courseOf(*fallback)), size_t> classOfCourse;
  for (auto [symbol, owner] : ownership.owners) {
    if (!owner) {
      unmatched.push_back(symbol);
    } else if (!fallback || courseOf(*owner) != courseOf(*fallback) ||
               owner->actions[0].written(symbol) != fallback->actions[0].written(symbol)) {
      auto [entry, isNew] = classOfCourse.try_emplace(courseOf(*owner), classes.size());
      if (isNew)
        classes.emplace_back();
      classes[entry->second].push_back(symbol);
    }
  }

  std::vector<Edge> edges;
  edges.reserve(classes.size() + (fallback != nullptr));
  for (const auto &symbols : classes)
    edges.push_back(merge(symbols, ownership));
  if (fallback) {
    edges.push_back(*fallback);
    edges.back().actions[0].read = SymbolSet::allBut(unmatched);
    edges.back().sweep = false;
  }
  state.edges = std::move(edges);
  state.tests.clear();
}

} // namespace tmc::ir
