// Lowers cycles to a scan for a repeating pattern and a fill with another.
#pragma once

#include "codegen/lower/Emitter.h"

namespace tmc::codegen {

/// A function of (registers, budget) that runs the first of the current state's cycles in this direction that repeats
/// on the tape, and returns the steps taken. Null if no state has such a cycle.
Function *lowerCycles(Unit &unit, int direction);

} // namespace tmc::codegen
