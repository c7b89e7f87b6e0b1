// The states that some states lead to.
#pragma once

#include "ir/Machine.h"

#include <llvm/ADT/STLFunctionalExtras.h>

namespace tmc::frontend {

/// The roots are among them. A state that is `closed` is not entered.
std::vector<bool> reachedFrom(llvm::ArrayRef<ir::StateId> roots, const ir::Machine &machine,
                              llvm::function_ref<bool(const ir::State &)> closed = nullptr);

} // namespace tmc::frontend
