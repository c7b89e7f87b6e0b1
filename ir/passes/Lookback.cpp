// Records how far the first head can retreat. Where that is bounded, the input can be streamed past it.
#include "ir/analysis/Lookback.h"
#include "ir/passes/Passes.h"

#include <fmt/core.h>

namespace tmc::ir {

std::string findLookback(Machine &machine) {
  machine.lookback.reset();
  // Printing needs the cells behind the head.
  if (machine.prints())
    return "none, as the machine prints";
  machine.lookback = boundLookback(machine);
  return machine.lookback ? fmt::format("{} cells", *machine.lookback) : "unbounded";
}

} // namespace tmc::ir
