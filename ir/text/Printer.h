// Writes the text form of the IR.
#pragma once

#include "ir/Machine.h"

namespace tmc::ir {

std::string print(const Machine &machine);

} // namespace tmc::ir
