// Looks through blocks of cells for the symbols that stop a sweep.
#pragma once

#include "runtime/support/Basics.h"

namespace tmc::rt::skip {

constexpr int64_t blockCells = 64;

/// The symbols that stop a sweep: those for which `masks[symbol]` has `bit`.
struct StopSet {
  /// Call whenever the set has changed.
  void compile(uint32_t symbols);
  bool has(uint32_t symbol) const { return masks[symbol] & bit; }

  uint64_t *masks;
  uint64_t bit;
  /// The same for byte shuffles: symbol 128h + 16m + l is bit m of `rows[h][l]`.
  uint8_t rows[2][16];
};

struct Scanned {
  unsigned clearBlocks;
  /// A bit for each stop in the block after those; 0 if all were clear.
  uint64_t stops;
};

/// Looks at up to `count` blocks, the first of which starts at `cells`.
Scanned scan(const StopSet &set, const uint8_t *cells, unsigned cellBytes, int direction, unsigned count);

} // namespace tmc::rt::skip
