// Checks every invariant that Machine.h states, so that later stages may rely on them.
#pragma once

#include "ir/Machine.h"

namespace tmc::ir {

struct Problem {
  Location location = nowhere;
  std::string message;
  /// Attributes have no location. One at fault is known by its keyword in the IR text, and which use of that it is.
  std::string_view attribute;
  size_t occurrence = 0;
};

/// Nobody reads more than this many.
constexpr size_t mostProblems = 20;

/// Empty if the machine is well formed and all that it claims about itself is true.
std::vector<Problem> verify(const Machine &machine);

} // namespace tmc::ir
