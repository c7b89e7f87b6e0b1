// A tape of one dimension: one block of memory that grows at both ends.
#pragma once

#include "runtime/support/Memory.h"
#include "runtime/tape/FlatTape.h"

namespace tmc::rt {

class Line final : public LinearTape, public FlatTape {
public:
  /// The most room that is kept on each side of the heads, all tapes together.
  static constexpr size_t mostRoomBytes = mebibyte;

  ~Line() { close(); }
  /// False if there is no memory at all.
  bool open(Memory &memory, const Program &program, unsigned tape);

  Point headPoint() const override { return {{head}}; }
  uint32_t seen() const override { return at(head); }
  uint32_t at(const Point &point) const override { return at(point.at[0]); }
  uint64_t countNonBlank() const override;
  Range written() const override;
  Range widen(Range known) const override;
  Stretch stretchOf(Range range) const override;

  void reset() override;
  uint8_t *claim(const Point &point) override;
  bool prepareMove(const int32_t *move) override;
  void writeAndMove(uint32_t symbol, const int32_t *move) override;
  uint64_t makeRoom(uint64_t wanted) override;
  void lend(Registers &registers) override;
  void reclaim(const Registers &registers, uint64_t taken, uint64_t reach) override;

  /// Grows to hold the range, as far as memory allows. Returns whether it does.
  bool reserve(Range wanted) { return (wanted.low >= held.low && wanted.high <= held.high) || grow(wanted); }
  bool canGrowBy(uint64_t cells) const { return cells <= memory->remaining(min(cells, uint64_t{1} << 30)) / cellBytes; }
  /// Puts the head of a new line anywhere, with its memory around it.
  void moveTo(int64_t position) {
    held = {held.low + position, held.high + position};
    touched = {position, position};
    head = position;
  }
  /// Must cover every cell that is written.
  void touch(Range range) { touched = {min(touched.low, range.low), max(touched.high, range.high)}; }
  /// Lets it try to grow again, since memory has been given back.
  void retryGrowth() { exhausted = false; }
  /// Forgets the cells below `position`, and reuses their memory. Cells from `end` on must not have been written.
  /// They stay undefined until `endStream`.
  void slide(int64_t position, int64_t end);
  void endStream(int64_t end);

  Range heldRange() const { return held; }
  /// Holds every cell that is not blank.
  Range touchedRange() const { return touched; }
  uint8_t *cell(int64_t position) const { return firstCell() + (position - held.low) * cellBytes; }
  int64_t positionOf(const uint8_t *cell) const { return held.low + ((cell - firstCell()) >> (cellBytes / 2)); }
  uint32_t at(int64_t position) const {
    return position >= held.low && position < held.high ? loadCell(cell(position), cellBytes) : 0;
  }

  int64_t head = 0;
  /// While the input is streamed past the head, where it ends so far; otherwise negative.
  int64_t streamEnd = -1;

private:
  uint8_t *firstCell() const { return pages + spareLeft + tapePadding; }
  size_t heldBytes() const { return mappedBytes - spareLeft - spareRight; }
  int64_t destination(const int32_t *move) const;
  void close();
  void prefault(int64_t position);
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
