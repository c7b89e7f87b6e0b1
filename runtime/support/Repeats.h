// Finds short words that repeat among cells.
#pragma once

#include "runtime/support/Basics.h"

namespace tmc::rt {

/// After `before` cells, a word of `length` cells comes `repeats` times.
struct Repetition {
  size_t before = 0, length = 0, repeats = 0;
};

constexpr size_t longestRepeatedWord = 32;

/// The first that is long enough to be worth naming. If none starts soon, it has some cells `before` and no word. The
/// time is in proportion to the cells that it covers.
Repetition findRepetition(const uint8_t *cells, size_t count, unsigned cellBytes);

} // namespace tmc::rt
