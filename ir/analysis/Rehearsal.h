// A guess at where a machine spends its time. It steers searches, and no finding rests on it.
#pragma once

#include "ir/Machine.h"

namespace tmc::ir {

/// For each state of a single line, whether a short run on the machine's own input keeps coming back to it.
std::vector<bool> findHotStates(const Machine &machine);

} // namespace tmc::ir
