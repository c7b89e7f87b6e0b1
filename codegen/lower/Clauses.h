// Instruction selection for the body of a sweep: which lanes its edges match, and what they write there.
#pragma once

#include "codegen/lower/Vectors.h"

namespace tmc::codegen {

/// Edges that are told apart by the `key` tape alone, so that all else about them is a function of its symbol. The 26
/// edges that copy a letter from one tape to another are one clause.
struct Clause {
  std::vector<const ir::Edge *> edges;
  unsigned key = 0;
};

/// The edges are disjoint. Empty if they make too many clauses for vectors to pay.
std::vector<Clause> fuseClauses(llvm::ArrayRef<const ir::Edge *> edges);

struct LaneResult {
  Value *matches = nullptr;
  /// For each tape; the very cells that were given, if it is never changed.
  llvm::SmallVector<Value *> written;
};

LaneResult emitClauses(Emitter &emitter, llvm::ArrayRef<Clause> clauses, llvm::ArrayRef<Value *> cells);

} // namespace tmc::codegen
