// Which cycles and regions can be lowered. The passes list no others, and the backend leaves out those written by hand.
#pragma once

#include "ir/Machine.h"

namespace tmc::ir {

/// Their kernels, and the sweeps of tables, work on a single line whose cells are bytes.
inline bool hasByteLine(const Machine &machine) { return machine.isSingleLine() && machine.symbols.size() <= 0xff; }

/// A region's kernel numbers its states in two bytes, and has a look-up entry for each state and symbol.
inline bool fitsKernel(const Machine &machine, const Region &region) {
  constexpr size_t mostEntries = size_t{1} << 21;
  return region.states.size() < 0xffff && region.states.size() * machine.symbols.size() <= mostEntries;
}

} // namespace tmc::ir
