// A set of bits in which the nearest one that is unset is found in a few steps. Above the bits are levels of summaries,
// each with a bit for every full word of the level below.
#pragma once

#include "runtime/support/Basics.h"

namespace tmc::rt::skip {

/// The bits of a word from `bit` on, in a direction.
constexpr uint64_t bitsFrom(uint64_t bit, int direction) {
  return direction > 0 ? ~uint64_t{0} << bit % 64 : ~uint64_t{0} >> (63 - bit % 64);
}

/// The first set bit that is met in a direction.
constexpr unsigned firstBit(uint64_t bits, int direction) {
  return direction > 0 ? __builtin_ctzll(bits) : 63 - __builtin_clzll(bits);
}

/// Its first and last bits must stay unset, so that every search ends.
class BitTree {
public:
  static constexpr size_t wordsFor(size_t bits) { return bits / 63 + depth; }

  /// Takes `wordsFor(bits)` zeroed words.
  void place(uint64_t *words, size_t bits) {
    for (uint64_t *&level : levels) {
      level = words;
      words += (bits /= 64) + 1;
    }
    firstUsed = ~size_t{0};
    lastUsed = 0;
  }

  uint64_t wordAround(size_t index) const { return levels[0][index / 64]; }

  /// Sets `count` bits from `index` upwards, all in one word.
  void set(size_t index, unsigned count) {
    firstUsed = min(firstUsed, index);
    lastUsed = max(lastUsed, index);
    uint64_t bits = bitsFrom(count - 1, -1);
    for (uint64_t **level = levels; !~((*level)[index / 64] |= bits << index % 64); ++level, index /= 64)
      bits = 1;
  }

  void unset(size_t index) {
    for (uint64_t **level = levels; (*level)[index / 64] >> index % 64 & 1; ++level, index /= 64)
      (*level)[index / 64] ^= uint64_t{1} << index % 64;
  }

  /// Costs what the span of the set bits does.
  void unsetAll() {
    if (firstUsed > lastUsed)
      return;
    for (uint64_t *level : levels) {
      firstUsed /= 64;
      lastUsed /= 64;
      __builtin_memset(level + firstUsed, 0, (lastUsed - firstUsed + 1) * sizeof *level);
    }
    firstUsed = ~size_t{0};
  }

  size_t nearestUnset(size_t index, int direction) const {
    unsigned level = 0;
    uint64_t unsetBits = 0;
    while (!(unsetBits = ~levels[level][index / 64] & bitsFrom(index, direction))) {
      index = index / 64 + direction;
      ++level;
    }
    index = index / 64 * 64 + firstBit(unsetBits, direction);
    while (level--)
      index = index * 64 + firstBit(~levels[level][index], direction);
    return index;
  }

private:
  static constexpr unsigned depth = 7;

  uint64_t *levels[depth];
  size_t firstUsed, lastUsed;
};

} // namespace tmc::rt::skip
