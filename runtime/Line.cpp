#include "runtime/Line.h"

#include "runtime/Bytes.h"

namespace tmc::rt {
namespace {

/// Below this, zeroing a huge page costs more than the small faults that it saves.
constexpr size_t largeTape = 8 * mebibyte;
constexpr size_t firstBytes = max(16 * kibibyte, sys::pageBytes);

} // namespace

bool Line::open(Memory &allowance, const Program &machine, unsigned index) {
  *this = {};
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

void Line::reset() {
  if (exhausted || heldBytes() >= largeTape) {
    memory->giveBack(heldBytes());
    sys::unmap(pages, mappedBytes);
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
    size_t plenty = roundUp(bytes + min(memory->remaining(largeTape), size_t{1} << 40), sys::hugePageBytes);
    bool isLimited = sys::addressSpaceLimit() != unlimited;
    if ((isLimited || !addSpare(plenty, plenty)) && !addSpare(leftwards ? bytes : 0, leftwards ? 0 : bytes))
      return false;
  }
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

void Line::prefault(int64_t position) {
  if (heldBytes() >= largeTape && position >= held.low && position < held.high &&
      (position < touched.low || position >= touched.high))
    *static_cast<volatile uint8_t *>(cell(position)) = 0;
}

/// Works from the top in pieces, giving each back, so that the tape is never in memory twice.
void Line::shiftTouched(size_t distance) {
  Range range = written();
  for (size_t left = range.size() * cellBytes; left;) {
    size_t piece = min(left, min(distance, 2 * sys::hugePageBytes));
    left -= piece;
    uint8_t *from = cell(range.low) + left;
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

void Line::blankFrom(int64_t position) { sys::clear(cell(position), (held.high - position) * cellBytes); }

Range Line::written() const {
  size_t bytes = touched.size() * cellBytes, leading = countLeadingZeros(cell(touched.low), bytes);
  if (leading == bytes)
    return {};
  return {touched.low + static_cast<int64_t>(leading / cellBytes),
          touched.high - static_cast<int64_t>(countTrailingZeros(cell(touched.low), bytes) / cellBytes)};
}

int64_t Line::firstBlankFrom(int64_t position) const {
  constexpr int64_t block = 3072;
  while (position + block <= touched.high && countNonBlank(cell(position), block, cellBytes) == block)
    position += block;
  while (at(position))
    ++position;
  return position;
}

} // namespace tmc::rt
