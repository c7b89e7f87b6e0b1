// The whole of a rule in its source, which may run over several lines. An edge only knows where its rule starts.
#pragma once

#include "frontend/Frontend.h"

namespace tmc::frontend {

/// From the location of an edge to the end of its rule's last line. Empty for `ir::nowhere`.
llvm::StringRef ruleText(const Loaded &loaded, ir::Location location);

} // namespace tmc::frontend
