// Lowers a one-way region to a loop without branches that takes up to eight cells a look-up.
#pragma once

#include "codegen/lower/Emitter.h"

namespace tmc::codegen {

/// A function of (registers, left, the current state's place in the region) that runs until the region is left or no
/// steps are, and returns the steps taken. Null if the region's tables would be too large.
Function *lowerRegion(Unit &unit, const ir::Region &region);

} // namespace tmc::codegen
