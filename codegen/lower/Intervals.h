// A list of symbols as runs of consecutive numbers, each of which takes one comparison to test.
#pragma once

#include "codegen/lower/Emitter.h"

namespace tmc::codegen {

struct Interval {
  ir::Symbol first, last;
};

std::vector<Interval> toIntervals(llvm::ArrayRef<ir::Symbol> ascending);

/// Whether a cell, or each cell of a vector, is in the set, by comparisons alone.
Value *compareWith(Emitter &emitter, const ir::SymbolSet &set, Value *cells);

} // namespace tmc::codegen
