// What the edges of a Program mean.
#pragma once

#include "runtime/support/Basics.h"

namespace tmc::rt {

bool reads(const Program &program, const Action &action, uint32_t symbol);
/// The edge that `state` takes on reading a symbol from each tape, or null.
const Edge *selectEdge(const Program &program, uint32_t state, const uint32_t *seen);
uint32_t writtenSymbol(const Program &program, const Action &action, uint32_t seen);

} // namespace tmc::rt
