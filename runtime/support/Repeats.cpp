#include "runtime/support/Repeats.h"

namespace tmc::rt {
namespace {

/// How many bytes from `at` on equal the one `period` later.
size_t countEchoes(const uint8_t *at, const uint8_t *end, size_t period) {
  using Word [[gnu::aligned(1), gnu::may_alias]] = uint64_t;
  size_t count = 0, most = end - at - period;
  for (; count + sizeof(Word) <= most; count += sizeof(Word))
    if (uint64_t difference =
            *reinterpret_cast<const Word *>(at + count) ^ *reinterpret_cast<const Word *>(at + count + period))
      return count + __builtin_ctzll(difference) / 8;
  while (count < most && at[count] == at[count + period])
    ++count;
  return count;
}

} // namespace

/// Looks ahead from every fourth cell, and from what it finds there, back.
Repetition findRepetition(const uint8_t *cells, size_t count, unsigned cellBytes) {
  constexpr size_t stride = 4, mostSearched = 1024, leastEchoes = 8;
  unsigned shift = cellBytes / 2;
  for (size_t anchor = 0; anchor < min(count, mostSearched); anchor += stride) {
    const uint8_t *at = cells + (anchor << shift);
    size_t period = 0, covered = 0;
    // Once the cells repeat for two of the longest words, any other period that they have is a multiple of this one.
    for (size_t length = 1; length <= min(longestRepeatedWord, (count - anchor) / 2); ++length) {
      size_t echoes = countEchoes(at, cells + (count << shift), length << shift) >> shift;
      if (echoes < (length == 1 ? stride : max(length, leastEchoes)) || length + echoes <= covered)
        continue;
      period = length;
      covered = length + echoes;
      if (covered >= 2 * longestRepeatedWord)
        break;
    }
    if (!period)
      continue;
    const uint8_t *first = at;
    while (first > cells && first[-1] == first[(period << shift) - 1])
      --first;
    size_t earlier = static_cast<size_t>(at - first) >> shift;
    return {anchor - earlier, period, (earlier + covered) / period};
  }
  return {min(count, mostSearched)};
}

} // namespace tmc::rt
