// `--stats`: the steps that each engine took, which add up to the run's, and how many of them vector kernels took.
#pragma once

#include "runtime/engines/Race.h"

namespace tmc::rt {

/// On standard error.
void printStatistics(const Race &race, uint64_t profiledSteps);
/// As further fields of a result, on standard output.
void printJsonStatistics(const Race &race, uint64_t profiledSteps);

} // namespace tmc::rt
