#include "runtime/tape/Line.h"

#include "runtime/support/Bytes.h"

namespace tmc::rt {
namespace {

/// Below this, zeroing a huge page costs more than the small faults that it saves.
constexpr size_t largeTape = 8 * mebibyte;
/// A huge page at each end may reach beyond the cells held.
constexpr int64_t hugePageOverhead = 2 * sys::hugePageBytes;
constexpr size_t firstBytes = max(16 * kibibyte, sys::pageBytes);

} // namespace

bool Line::open(Memory &allowance, const Program &machine, unsigned index) {
  head = 0;
  exhausted = false;
  touched = {};
  memory = &allowance;
  program = &machine;
  tape = index;
  cellBytes = machine.cellBytes;
  memory->force(firstBytes);
  spareLeft = spareRight = roundUp(2 * mostRoomBytes / machine.tapes, sys::pageBytes);
  pages = sys::map(mappedBytes = spareLeft + firstBytes + spareRight);
  auto half = static_cast<int64_t>((firstBytes / 2 - tapePadding) / cellBytes);
  // Heads in lockstep would otherwise compete for the same cache sets.
  auto skew = static_cast<int64_t>(tape % 8 * 448 / cellBytes);
  held = {-half - skew, half - skew};
  return pages;
}

void Line::close() {
  if (!pages)
    return;
  memory->giveBack(heldBytes());
  memory->allowFor(heldBytes() >= largeTape ? -hugePageOverhead : 0);
  sys::unmap(pages, mappedBytes);
}

void Line::reset() {
  if (exhausted || heldBytes() >= largeTape) {
    close();
    open(*memory, *program, tape);
  }
  sys::clear(cell(touched.low), touched.size() * cellBytes);
  touched = {};
  head = 0;
}

bool Line::grow(Range wanted) {
  while (!exhausted && (wanted.low < held.low || wanted.high > held.high)) {
    bool leftwards = wanted.high <= held.high;
    uint64_t missing = leftwards ? held.low - wanted.low : wanted.high - held.high;
    size_t bytes = memory->takeUpTo(min(max(missing, held.size() / 2), uint64_t{1} << 48) * cellBytes);
    while (bytes && !extend(bytes, leftwards)) {
      size_t fewer = bytes / 2 / sys::pageBytes * sys::pageBytes;
      memory->giveBack(bytes - fewer);
      bytes = fewer;
    }
    exhausted = !bytes;
  }
  return wanted.low >= held.low && wanted.high <= held.high;
}

bool Line::extend(size_t bytes, bool leftwards) {
  size_t &spare = leftwards ? spareLeft : spareRight;
  if (bytes > spare) {
    // Moving is slow, so a tape does it once, to where it has all the space that it may ever need.
    uint64_t plenty = roundUp(bytes + min(memory->remaining(largeTape), uint64_t{1} << 40), sys::hugePageBytes);
    bool isLimited = sys::addressSpaceLimit() != unlimited;
    if ((isLimited || !addSpare(plenty, plenty)) && !addSpare(leftwards ? bytes : 0, leftwards ? 0 : bytes))
      return false;
  }
  if (heldBytes() < largeTape && heldBytes() + bytes >= largeTape)
    memory->allowFor(hugePageOverhead);
  spare -= bytes;
  if (leftwards)
    held.low -= bytes / cellBytes;
  else
    held.high += bytes / cellBytes;
  if (heldBytes() >= largeTape)
    sys::preferHugePages(pages, mappedBytes);
  return true;
}

bool Line::addSpare(size_t left, size_t right) {
  uint8_t *grown = sys::remap(pages, mappedBytes, mappedBytes + left + right);
  if (!grown)
    return false;
  pages = grown;
  mappedBytes += left + right;
  if (left)
    shiftTouched(left);
  spareLeft += left;
  spareRight += right;
  return true;
}

/// On a large tape, writes to a cell that a head is about to reach for the first time. A head reads before it writes,
/// which would cost two faults, and on some kernels the huge page.
void Line::prefault(int64_t position) {
  if (heldBytes() >= largeTape && position >= held.low && position < held.high &&
      (position < touched.low || position >= touched.high))
    *static_cast<volatile uint8_t *>(cell(position)) = 0;
}

/// Works from the top in pieces, giving each back, so that the tape is never in memory twice.
void Line::shiftTouched(size_t distance) {
  Range range = written();
  for (size_t unmoved = range.size() * cellBytes; unmoved;) {
    size_t piece = min(unmoved, min(distance, 2 * sys::hugePageBytes));
    unmoved -= piece;
    uint8_t *from = cell(range.low) + unmoved;
    __builtin_memcpy(from + distance, from, piece);
    sys::clear(from, piece);
  }
}

void Line::slide(int64_t position, int64_t end) {
  if (position <= held.low)
    return;
  __builtin_memmove(firstCell(), cell(position), (end - position) * cellBytes);
  held = {position, held.high + (position - held.low)};
  touched = {position, end};
}

void Line::endStream(int64_t end) {
  sys::clear(cell(end), (held.high - end) * cellBytes);
  streamEnd = -1;
}

Range Line::written() const {
  size_t bytes = touched.size() * cellBytes, leading = countLeadingZeros(cell(touched.low), bytes);
  if (leading == bytes)
    return {};
  return {touched.low + static_cast<int64_t>(leading / cellBytes),
          touched.high - static_cast<int64_t>(countTrailingZeros(cell(touched.low), bytes) / cellBytes)};
}

uint64_t Line::countNonBlank() const { return rt::countNonBlank(cell(touched.low), touched.size(), cellBytes); }

/// Follows the cells that are not blank outwards, across short gaps.
Range Line::widen(Range known) const {
  constexpr int64_t gap = 64;
  known = {min(known.low, head), max(known.high, head + 1)};
  for (int64_t position = known.low - 1; position >= known.low - gap; --position)
    if (at(position))
      known.low = position;
  for (int64_t position = known.high; position < known.high + gap; ++position)
    if (at(position))
      known.high = position + 1;
  return known;
}

Stretch Line::stretchOf(Range range) const {
  if (range.low >= held.low && range.low < held.high)
    return {cell(range.low), Range{range.low, min(range.high, held.high)}.size(), 1};
  static constexpr uint32_t blank = 0;
  return {reinterpret_cast<const uint8_t *>(&blank), 1,
          Range{range.low, range.low < held.low ? min(range.high, held.low) : range.high}.size()};
}

uint8_t *Line::claim(const Point &point) {
  Range range{point.at[0], point.at[0] + 1};
  if (!reserve(range))
    return nullptr;
  touch(range);
  return cell(range.low);
}

int64_t Line::destination(const int32_t *move) const {
  return program->wallKind == WallKind::Stay ? max(head + *move, program->wall) : head + *move;
}

bool Line::prepareMove(const int32_t *move) { return reserve({destination(move), destination(move) + 1}); }

void Line::writeAndMove(uint32_t symbol, const int32_t *move) {
  touch({head, head + 1});
  storeCell(cell(head), cellBytes, symbol);
  head = destination(move);
}

uint64_t Line::makeRoom(uint64_t wanted) {
  if (streamEnd >= 0)
    return streamEnd - head;
  // Neither a wall nor a bounded lookback lets the head use more room on the left.
  auto cells = static_cast<int64_t>(wanted);
  int64_t lowest = head - cells;
  if (program->wallKind != WallKind::None)
    lowest = max(lowest, program->wall - 1);
  if (tape == 0 && program->lookback != none)
    lowest = max(lowest, head - program->lookback);
  reserve({lowest, head + cells + 1});
  prefault(lowest);
  prefault(head + cells);
  return min(lowest < held.low ? head - held.low : cells, min(cells, held.high - 1 - head));
}

void Line::lend(Registers &registers) {
  registers.heads[tape] = cell(head);
  // A wall beyond the memory held is out of reach, wherever exactly it is.
  registers.walls[tape] = program->wallKind == WallKind::None ? nullptr : cell(max(program->wall, held.low - 1));
}

void Line::reclaim(const Registers &registers, uint64_t taken, uint64_t reach) {
  int64_t from = head, to = head = positionOf(registers.heads[tape]);
  // Steps that were not needed to get from one place to the other went half out and half back.
  uint64_t distance = max(from, to) - min(from, to);
  auto detour = static_cast<int64_t>(min((taken - distance) / 2, reach));
  touch({max(min(from, to) - detour, held.low), min(max(from, to) + detour + 1, held.high)});
}

} // namespace tmc::rt
