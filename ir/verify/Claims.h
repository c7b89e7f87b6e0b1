// Checks what passes claim about a machine: its sweeps, tests, cycles, regions and lookback.
#pragma once

#include "ir/verify/Verifier.h"

namespace tmc::ir {

/// The last round of `verify`. The rest of the machine must be well formed.
std::vector<Problem> verifyClaims(const Machine &machine);

} // namespace tmc::ir
