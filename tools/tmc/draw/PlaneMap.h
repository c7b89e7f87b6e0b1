// The picture of a plane, gathered a cell at a time in memory that depends only on the size of the picture.
#pragma once

#include "tools/tmc/draw/Picture.h"

namespace tmc::draw {

class PlaneMap {
public:
  explicit PlaneMap(Size most) : most(most) {}

  /// For a cell that is not blank.
  void add(Viewpoint::Place place, ir::Symbol symbol, Rgb fill);
  void placeHead(Viewpoint::Place place);
  /// `room` is at most the size that it was made for.
  Picture render(Size room, const Palette &palette, const Symbols &symbols, bool wantsGrid, bool wantsText);
  /// What the picture covers, in words.
  std::string describe() const;

private:
  /// A square of 2^shift cells a side, at every depth.
  struct Block {
    Paint sum{};
    /// The nearest cell.
    int64_t depth = 0;
    ir::Symbol symbol = ir::blank;
  };

  /// The cells from `low` to `high`, both included.
  struct Span {
    int64_t low = INT64_MAX, high = INT64_MIN;
    int64_t blocks(unsigned shift) const { return low > high ? 1 : (high >> shift) - (low >> shift) + 1; }
  };

  void include(Viewpoint::Place place);
  void doubleBlocks();
  size_t indexOf(int64_t column, int64_t row) const;
  template <class Visit>
  void forEachBlock(Visit visit) const;

  Size most;
  Span across, down;
  unsigned shift = 0;
  /// Wraps round in both directions, so that the spans can grow either way without moving anything.
  std::vector<Block> blocks = std::vector<Block>(static_cast<size_t>(most.width) * most.height);
  std::optional<Viewpoint::Place> head;
};

} // namespace tmc::draw
