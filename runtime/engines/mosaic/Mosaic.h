// The part of a plane around the head, with each small block of cells packed into one number. It is filled a patch at a
// time, as the head gets there, and then written back.
#pragma once

#include "runtime/tape/Plane.h"

namespace tmc::rt::mosaic {

/// One more than the cells, which are in reading order from the lowest bits. 0 where no patch has been fetched.
using Block = uint16_t;

/// A block has as many cells as fit in a byte, so that all visits to blocks fit in the first-level cache.
struct Packing {
  explicit Packing(uint32_t symbols)
      : bits(1 << bitWidth(max(bitWidth(symbols - 1), 1U) - 1)), width(bits == 1  ? 4
                                                                       : bits < 8 ? 2
                                                                                  : 1),
        height(8 / bits / width) {}
  int cells() const { return width * height; }

  uint8_t bits, width, height;
};

class Mosaic {
public:
  /// In blocks. The rows are skewed, so that a column does not share its cache sets.
  static constexpr int patchSide = 8, side = 256, stride = side + patchSide;
  /// No move may be longer than this many cells.
  static constexpr int longestMove = 8;

  struct Place {
    Block *block;
    /// In reading order.
    unsigned cell;
  };

  /// It must lie in zeroed memory.
  Mosaic(Plane &plane, Packing packing) : packing(packing), plane(plane) {}

  /// Centres it on the plane's head.
  Place open();
  /// Brings in the patch of this block. False at the rim, and if there is no memory for the cells within reach of it.
  bool fetch(Block *block);
  /// Writes all back, and puts the plane's head there.
  void close(Place head);

  const Packing packing;

private:
  struct Patch {
    Block *blocks;
    uint8_t *cells;
  };

  /// By its place in the mosaic; null if there is no memory for its tile.
  uint8_t *cellAt(unsigned x, unsigned y);

  Plane &plane;
  /// Of the first block, and of a tile.
  Point corner;
  uint8_t *tiles[2 * side >> squareTileBits][4 * side >> squareTileBits];
  unsigned patchCount = 0;
  Patch patches[side / patchSide * side / patchSide];
  alignas(16) Block blocks[side * stride];
};

} // namespace tmc::rt::mosaic
