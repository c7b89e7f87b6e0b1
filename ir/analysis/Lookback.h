// How far the first head can retreat.
#pragma once

#include "ir/Machine.h"

namespace tmc::ir {

/// A bound for Machine::lookback, or nothing if a move to the left lies on a loop of the graph.
std::optional<uint32_t> boundLookback(const Machine &machine);

} // namespace tmc::ir
