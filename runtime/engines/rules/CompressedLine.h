// A line while the rules engine holds it: runs around the head, and the flat line where they end.
#pragma once

#include "runtime/engines/rules/Simulator.h"
#include "runtime/support/Checked.h"

namespace tmc::rt::rules {

class CompressedLine final : public LinearTape {
public:
  CompressedLine(Simulator<Checked> &simulator, Line &line, const Program &program);

  /// Hands the line's cells to the simulator. False if there is no memory.
  bool compress(uint32_t row);
  /// The same for runs that lie from `start` on a line that is otherwise blank.
  bool adopt(View<Stretch> runs, int64_t start, uint32_t row);
  /// Writes them back. False, with nothing changed, if there is no memory.
  bool flatten();
  /// The cells that that would write.
  Range extent() const;
  /// Must be called after the simulator has moved.
  void rewind();

  Point headPoint() const override;
  uint32_t seen() const override { return at(headPoint()); }
  uint32_t at(const Point &point) const override;
  uint64_t countNonBlank() const override;
  Range written() const override;
  Range widen(Range known) const override;
  Stretch stretchOf(Range range) const override;

private:
  /// A run, or what lies between the sides, or else the flat line or the blanks beyond them.
  struct Piece {
    Range range;
    /// Zero if the cells are the flat line's; else `cells` has this many, which repeat.
    unsigned length;
  };

  bool stack(unsigned side, Stretch run);
  bool pieceAt(ptrdiff_t index, Piece &piece) const;
  Piece find(int64_t position) const;
  void visitStretches(Callback<int64_t, const Stretch &> visit) const;
  Range clip(Range range) const { return {max(range.low, wall), max(range.high, wall)}; }

  Simulator<Checked> &simulator;
  Line &line;
  unsigned cellBytes;
  int64_t wall;
  bool bounces;
  /// The flat line's cells that may not have been blank, and the head, when it was compressed.
  Range original;

  /// The piece that was looked at last. Pieces count from the head, and those on the left are negative.
  mutable ptrdiff_t cursor = 0;
  mutable Range cursorRange;
  alignas(uint32_t) mutable uint8_t cells[2 * mostBlockCells * sizeof(uint32_t)];
};

} // namespace tmc::rt::rules
