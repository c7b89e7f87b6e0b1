// What the lowerings made of a machine's findings, for `--stats`.
#pragma once

#include "ir/Machine.h"

namespace tmc::codegen {

struct Tally {
  bool hasBlocks = false, hasSharedSweeps = false;
  /// Those that a kernel runs.
  size_t sweeps = 0, cycles = 0, regions = 0;
  /// Among the regions.
  unsigned mostClasses = 0, fewestWordCells = ~0U;

  /// Also names what the machine has and the lowerings omitted.
  std::string describe(const ir::Machine &machine) const;
};

size_t countSweeps(const ir::Machine &machine);

} // namespace tmc::codegen
