#include "runtime/io/Outflow.h"

namespace tmc::rt {

/// A JSON result that is streamed has its status last, so a short one is not.
bool Outflow::keeps(int64_t end) const {
  uint64_t bytes = clamp<uint64_t>(configuration.memory.requestedCap() / 8, 64 * kibibyte, 2 * mebibyte);
  return style.json && style.spellsCells() && end < static_cast<int64_t>(bytes);
}

/// A result that may be resumed must be whole, and any other is if that takes but a moment.
bool Outflow::awaitsFile(int64_t bytes) const {
  return wantsCells() && bytes > 0 && ((style.json && style.spellsCells()) || bytes <= int64_t{256 * mebibyte});
}

void Outflow::take(Range range, int64_t shift) {
  if (!wantsCells() || range.low >= range.high)
    return;
  unsigned cellBytes = configuration.program.cellBytes;
  const uint8_t *first = configuration.linearTape(0)->stretchOf(range).cells;
  if (style.json || !style.spellsCells())
    nonBlank += countNonBlank(first, range.size(), cellBytes);
  size_t bytes = range.size() * cellBytes, leading = countLeadingZeros(first, bytes);
  if (style.spellsCells() && leading < bytes)
    print({advanced(range.low, leading / cellBytes),
           advanced(range.high, -uint64_t{countTrailingZeros(first, bytes) / cellBytes})},
          shift);
}

/// The range begins and ends with a cell that is not blank.
void Outflow::print(Range range, int64_t shift) {
  if (!style.json && configuration.program.outputEndsAtBlank) {
    range.low = max(range.low, int64_t{0});
    if (range.low >= range.high || range.low + shift != next)
      return;
    range.high = cells.findBlank(*configuration.linearTape(0), range);
  } else if (!hasPrinted) {
    next = range.low + shift;
    if (style.json)
      out << R"({"tapes":[{"start":)" << next << (style.tape == TapeReport::Runs ? R"(,"runs":[)" : R"(,"text":")");
  }
  static constexpr uint32_t blank = 0;
  Stretch gap{reinterpret_cast<const uint8_t *>(&blank), 1, Range{next, range.low + shift}.size()};
  if (style.tape == TapeReport::Runs) {
    runs.add(gap, 0);
    runs.add(0, range);
  } else {
    cells.print(gap, 0);
    cells.print(0, range);
  }
  next = range.high + shift;
  hasPrinted = true;
}

bool Outflow::finish() {
  if (!hasPrinted)
    return false;
  if (Range rest = configuration.linearTape(0)->written(); !hasAll && rest.size()) {
    if (style.tape == TapeReport::Whole && !cells.fitsMemory(rest.size()))
      failForLackOfMemory("memory-limit: the rest of the tape is too long for text; use --tape runs");
    print(rest, 0);
  }
  runs.end();
  if (style.json)
    out << (style.tape == TapeReport::Runs ? ']' : '"');
  return true;
}

} // namespace tmc::rt
