#include "runtime/Line.h"

#include "runtime/Bytes.h"

namespace tmc::rt {
namespace {

/// Below this, zeroing a huge page costs more than the small faults that it saves.
constexpr size_t largeTape = 8 * mebibyte;
constexpr size_t firstBytes = max(16 * kibibyte, sys::pageBytes);

} // namespace

bool Line::open(Memory &allowance, unsigned bytesPerCell) {
  *this = {};
  memory = &allowance;
  cellBytes = bytesPerCell;
  memory->force(firstBytes);
  pages = sys::map(mappedBytes = firstBytes);
  auto half = static_cast<int64_t>((firstBytes / 2 - tapePadding) / cellBytes);
  held = {-half, half};
  return pages;
}

void Line::reset() {
  if (exhausted || mappedBytes >= largeTape) {
    memory->giveBack(mappedBytes - spareBytes);
    sys::unmap(pages, mappedBytes);
    open(*memory, cellBytes);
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
  if (!leftwards || bytes > spareBytes) {
    // Growing leftwards moves the cells. So a tape past its first few pages does it once, by all that it may need.
    size_t spare = 0;
    if (leftwards && bytes >= mebibyte && sys::addressSpaceLimit() == unlimited)
      spare = roundUp(min(memory->remaining(largeTape), size_t{1} << 40), sys::hugePageBytes);
    uint8_t *grown = sys::remap(pages, mappedBytes, mappedBytes + bytes + spare);
    if (!grown && spare)
      grown = sys::remap(pages, mappedBytes, mappedBytes + bytes + (spare = 0));
    if (!grown)
      return false;
    pages = grown;
    mappedBytes += bytes + spare;
    if (leftwards) {
      shiftTouched(bytes + spare);
      spareBytes += bytes + spare;
    }
  }
  if (leftwards) {
    spareBytes -= bytes;
    held.low -= bytes / cellBytes;
  } else {
    held.high += bytes / cellBytes;
  }
  if (mappedBytes - spareBytes >= largeTape)
    sys::preferHugePages(pages, mappedBytes);
  return true;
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
