// Checks every invariant that Machine.h states, so that later stages may rely on them.
#pragma once

#include "ir/Machine.h"

namespace tmc::ir {

struct Problem {
  Location location = nowhere;
  std::string message;
};

/// Empty if the machine is well formed and all that it claims about itself is true.
std::vector<Problem> verify(const Machine &machine);

} // namespace tmc::ir
