// The inner loop: takes sweeps by their lanes, and tells the lanes what other steps write.
#pragma once

#include "runtime/engines/skip/Steps.h"

namespace tmc::rt::skip {

/// The work of one call. A step is one unit.
constexpr int64_t callEffort = 1 << 14;

/// Takes up to `budget` steps on the tracks of `steps`, and returns how many. The state is the configuration's.
using Stepping = uint64_t(Steps &steps, Configuration &configuration, uint64_t budget);
Stepping stepLine, stepLines;

} // namespace tmc::rt::skip
