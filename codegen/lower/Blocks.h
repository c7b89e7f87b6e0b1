// Lowers states to basic blocks: the function rt::Code::step.
#pragma once

#include "codegen/lower/Sweeps.h"

namespace tmc::codegen {

/// Whether blocks are worth their compile time. A machine beyond that would outgrow the processor's instruction cache
/// and branch predictor, and runs on the table engine.
bool fitsInBlocks(const ir::Machine &machine);

Function *lowerBlocks(Unit &unit, Sweeps &sweeps);

} // namespace tmc::codegen
