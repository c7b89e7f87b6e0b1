// A tape of one dimension: one block of memory that grows at both ends.
#pragma once

#include "runtime/Memory.h"

namespace tmc::rt {

/// The positions from `low` up to, but without, `high`.
struct Range {
  int64_t low = 0, high = 0;
  uint64_t size() const { return high - low; }
};

class Line {
public:
  /// The most room that is kept on each side of the heads, all tapes together.
  static constexpr size_t mostRoomBytes = mebibyte;

  /// False if there is no memory at all.
  bool open(Memory &memory, const Program &program, unsigned tape);
  /// Blanks the tape at the cost of what was touched, and puts the head on cell 0.
  void reset();

  /// Grows to hold the range, as far as memory allows. Returns whether it does.
  bool reserve(Range wanted) { return (wanted.low >= held.low && wanted.high <= held.high) || grow(wanted); }
  /// Must cover every cell that is written.
  void touch(Range range) { touched = {min(touched.low, range.low), max(touched.high, range.high)}; }
  /// On a large tape, writes to a cell that a head is about to reach for the first time. A head reads before it
  /// writes, which would cost two faults, and on some kernels the huge page.
  void prefault(int64_t position);
  /// Forgets the cells below `position`, and reuses their memory. Cells from `end` on must not have been written.
  /// They are left undefined, until `blankFrom`.
  void slide(int64_t position, int64_t end);
  void blankFrom(int64_t position);

  Range heldRange() const { return held; }
  uint8_t *cell(int64_t position) const { return firstCell() + (position - held.low) * cellBytes; }
  int64_t positionOf(const uint8_t *cell) const { return held.low + ((cell - firstCell()) >> (cellBytes / 2)); }
  uint32_t at(int64_t position) const {
    return position >= held.low && position < held.high ? loadCell(cell(position), cellBytes) : 0;
  }
  /// From the first non-blank cell to the last; empty at 0 if there is none.
  Range written() const;
  int64_t firstBlankFrom(int64_t position) const;

  int64_t head = 0;

private:
  uint8_t *firstCell() const { return pages + spareLeft + tapePadding; }
  size_t heldBytes() const { return mappedBytes - spareLeft - spareRight; }
  bool grow(Range wanted);
  bool extend(size_t bytes, bool leftwards);
  bool addSpare(size_t left, size_t right);
  void shiftTouched(size_t distance);

  Memory *memory = nullptr;
  const Program *program = nullptr;
  uint8_t *pages = nullptr;
  /// The mapping has spare address space at both ends, which is not drawn from the allowance until it is held.
  size_t mappedBytes = 0, spareLeft = 0, spareRight = 0;
  unsigned tape = 0, cellBytes = 1;
  bool exhausted = false;
  Range held, touched;
};

} // namespace tmc::rt
