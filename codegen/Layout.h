// How a machine's cells lie in memory.
#pragma once

#include "ir/Machine.h"

namespace tmc::codegen {

struct Layout {
  explicit Layout(const ir::Machine &machine);

  /// A move as a change of address. See rt::Action.
  struct Displacement {
    int32_t offset = 0;
    uint32_t carries = 0;
  };
  Displacement displace(const ir::Move &move) const;
  /// 1 or -1 if the move goes to the next or previous cell in memory, else 0.
  int contiguousDirection(const ir::Move &move) const;

  /// Enough for the named symbols and at least one more.
  unsigned cellBytes;
  /// Empty on lines.
  llvm::SmallVector<uint8_t> tileBits;
  /// The address bit just above each dimension's field: where a move that leaves the tile shows.
  uint32_t tileCarries = 0;
};

} // namespace tmc::codegen
