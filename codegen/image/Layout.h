// How a machine's cells lie in memory.
#pragma once

#include "ir/Machine.h"
#include "runtime/Abi.h"

namespace tmc::codegen {

struct Layout {
  explicit Layout(const ir::Machine &machine);

  /// A move as a change of address. See rt::Action.
  struct Displacement {
    int32_t offset = 0;
    uint16_t carries = 0, side = rt::noSide;
  };
  Displacement displace(const ir::Move &move) const;
  /// 1 or -1 if the move goes to the next or previous cell in memory, else 0.
  static int contiguousDirection(const ir::Move &move);

  /// Enough for the named symbols and at least one more.
  unsigned cellBytes;
  /// Empty on lines.
  llvm::SmallVector<uint8_t> tileBits;
  /// The address bit just above each dimension's field: where a move that leaves the tile shows.
  uint16_t tileCarries = 0;
};

} // namespace tmc::codegen
