// `--profile`: the steps taken in each state, the busiest first, and the cells that each head visited.
#pragma once

#include "runtime/engines/Profiler.h"
#include "runtime/io/Writer.h"

namespace tmc::rt {

/// As a further field of a result on standard output, or else on standard error. It uses up the counts.
void printProfile(const Program &program, Profiler &profiler, bool json);

} // namespace tmc::rt
