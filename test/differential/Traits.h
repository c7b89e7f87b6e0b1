// Evidence that a generated machine exercises what it was meant to.
#pragma once

#include "test/differential/Sketch.h"

#include <set>

namespace tmc::differential {

/// What the passes found in the machine and its runs then really do, such as "long sweep: left, fills".
std::set<std::string> findTraits(const Sketch &sketch, const ir::Machine &optimised);

} // namespace tmc::differential
