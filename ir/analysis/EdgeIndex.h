// Edges of one state by what they read, so that overlaps are found without comparing every pair.
#pragma once

#include "ir/Machine.h"

#include <llvm/ADT/DenseMap.h>

namespace tmc::ir {

class EdgeIndex {
public:
  /// Edges are numbered from 0 as they are added, and must outlive the index.
  void add(const Edge &edge);

  /// Calls `visit` with the numbers of edges that may overlap this one, until it returns true. All that do are among
  /// them, some perhaps more than once.
  bool anyCandidate(const Edge &edge, llvm::function_ref<bool(uint32_t)> visit) const;
  bool anyOverlaps(const Edge &edge) const {
    return anyCandidate(edge, [&](uint32_t number) { return edges[number]->overlaps(edge); });
  }

private:
  using Groups = llvm::SmallVector<llvm::ArrayRef<uint32_t>>;
  Groups readersOf(unsigned tape, const SymbolSet &read) const;

  llvm::SmallVector<const Edge *> edges;
  /// By tape and symbol.
  llvm::SmallDenseMap<std::pair<unsigned, Symbol>, llvm::SmallVector<uint32_t, 2>, 8> readers;
};

} // namespace tmc::ir
