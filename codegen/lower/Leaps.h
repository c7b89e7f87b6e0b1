// The functions rt::Code::cycle and region, which try the cycles and one-way regions of the current state.
#pragma once

#include "codegen/lower/Emitter.h"

namespace tmc::codegen {

// Each is null if the machine has no such leap.
Function *lowerCycleLeap(Unit &unit);
Function *lowerRegionLeap(Unit &unit);

} // namespace tmc::codegen
