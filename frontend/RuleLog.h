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
  /// Hands back the rules in order, freeing the log as it goes.
  void drain(llvm::function_ref<void(ir::StateId from, ir::Edge &&edge, uint32_t tier)> visit);

private:
  /// Of LEB128 numbers, and whole rules.
  std::deque<std::vector<uint8_t>> chunks;
};

} // namespace tmc::frontend
