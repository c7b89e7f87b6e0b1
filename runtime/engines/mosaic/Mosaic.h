// The part of a plane around the head, with each small block of cells packed into one number. It is filled a patch at a
// time, as the head gets there, and then written back.
#pragma once

#include "runtime/tape/Plane.h"

namespace tmc::rt::mosaic {

/// One more than the cells, which are in reading order from the lowest bits. 0 where no patch has been fetched.
using Block = uint16_t;

/// A block is two cells high, and two wide, or four if a cell is one bit.
struct Packing {
  static constexpr uint32_t mostSymbols = 15;
  static constexpr int height = 2;

  explicit Packing(uint32_t symbols) : bits(max(bitWidth(symbols - 1), 1U)), width(bits == 1 ? 4 : 2) {}
  int cells() const { return width * height; }

  uint8_t bits, width;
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
  Mosaic(Plane &plane, Packing packing, int reach) : packing(packing), plane(plane), reach(reach) {}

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

  Point pointOf(const Block *block) const;

  Plane &plane;
  const int reach;
  /// Of the first block.
  Point corner;
  unsigned patchCount = 0;
  Patch patches[side / patchSide * side / patchSide];
  alignas(16) Block blocks[side * stride];
};

} // namespace tmc::rt::mosaic
