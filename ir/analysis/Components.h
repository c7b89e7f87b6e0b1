// Strongly connected components of the state graph.
#pragma once

#include "ir/Machine.h"

#include <llvm/ADT/STLFunctionalExtras.h>

namespace tmc::ir {

/// The components under the edges that `follows` accepts. Each comes after all those that it leads to, and
/// lists its states in depth-first order.
std::vector<std::vector<StateId>> findComponents(const Machine &machine,
                                                 llvm::function_ref<bool(const Edge &)> follows);

/// For each state, the index of its component.
std::vector<uint32_t> numberComponents(llvm::ArrayRef<std::vector<StateId>> components);

} // namespace tmc::ir
