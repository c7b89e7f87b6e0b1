// A sweep as data, for the loop bodies that all of a large machine's sweeps share.
#pragma once

#include "ir/Machine.h"

namespace tmc::codegen {

struct SweepMap {
  /// See rt::sweepStop.
  std::vector<uint8_t> entries;
  bool rewrites = false;
};

/// For the state's sweeps in this direction, if it has any and tables apply.
std::optional<SweepMap> buildSweepMap(const ir::Machine &machine, const ir::State &state, int direction);

/// What to XOR into a cell that holds `seen` to perform the write. Nothing if that is not known, because `seen` stands
/// for all unnamed symbols and is overwritten.
std::optional<uint8_t> changeOf(const ir::Machine &machine, const ir::Action &action, ir::Symbol seen);

} // namespace tmc::codegen
