// Turns ordered edges into tests of one tape at a time.
#pragma once

#include "ir/Machine.h"

namespace tmc::ir {

/// The tree that picks the first of `edges` to match, with its root last. Empty if the choice needs no test, or if
/// the tree would be far larger than the edges, which are then tried in order. One of up to `allowedTests` is built
/// in any case.
std::vector<Test> buildDecisionTree(llvm::ArrayRef<Edge> edges, size_t allowedTests = 0);

} // namespace tmc::ir
