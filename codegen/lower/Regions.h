// Lowers one-way regions to loops without branches that take up to eight cells a look-up.
#pragma once

#include "codegen/lower/Emitter.h"

namespace tmc::codegen {

/// A function of (registers, budget) that runs the current state's region of this direction until an edge leads out of
/// it or the budget is spent, and returns the steps taken. Null if no state is in such a region.
Function *lowerRegions(Unit &unit, int direction);

} // namespace tmc::codegen
