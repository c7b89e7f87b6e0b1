// Draws the state graph for Graphviz.
#pragma once

#include "ir/Machine.h"

namespace tmc::ir {

std::string printDot(const Machine &machine);

} // namespace tmc::ir
