// Rules packed into a dozen bytes each, a tenth of an ir::Edge, so that a file is known to be within every limit before
// the memory for its machine is spent.
#pragma once

#include "ir/Machine.h"

#include <llvm/ADT/STLFunctionalExtras.h>

#include <deque>

namespace tmc::frontend {

class RuleLog {
public:
  void append(ir::StateId from, const ir::Edge &edge, uint32_t tier);
  /// Unpacks the rules in order, each into the new edge that `place` gives, and frees the log as it goes.
  void drain(llvm::function_ref<ir::Edge &(ir::StateId from, uint32_t tier)> place);

private:
  /// Of LEB128 numbers, and whole rules.
  using Chunk = llvm::SmallVector<uint8_t, 0>;
  std::deque<Chunk> chunks;
};

} // namespace tmc::frontend
