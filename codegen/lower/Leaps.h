// The function rt::Code::leap, which tries the cycles and one-way regions of the current state.
#pragma once

#include "codegen/lower/Emitter.h"

namespace tmc::codegen {

/// Null if the machine has neither.
Function *lowerLeaps(Unit &unit);

} // namespace tmc::codegen
