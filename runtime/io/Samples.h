// The binary stream that `--sample` writes and `tmc draw` reads: records, each starting with its SampleKind.
#pragma once

#include <stdint.h>

namespace tmc::rt {

enum class SampleKind : uint8_t {
  /// For each tape, a LineSample and its runs.
  Lines,
  /// A cell of the final plane that is not blank: an int64_t for each dimension, then its symbol as a uint32_t.
  Cell,
  /// The head on the final plane: an int64_t for each dimension.
  Head,
  /// The next symbol that only the input has: a byte with the length of its spelling, then the spelling.
  Spelling,
  End,
  /// Under `--sample-from`, in front of Lines: a byte with the length of the state's name, then as much of it.
  State
};

/// A whole number of turns of any pattern with a period of 1, 2, 3, 4 or 6, so that most groups equal the one before.
constexpr unsigned groupCells = 12;

/// The cells from `first` up to `end` are cut into `bins` of `binCells`, and a group of adjacent cells stands for each.
/// Runs of equal groups follow: the cells of one, then how many there are as a uint32_t.
struct LineSample {
  uint64_t step;
  int64_t head, first, end;
  uint64_t binCells;
  uint32_t bins, cellBytes;
};

/// Time, from the first sample on, is cut into slots, each with one sample at a random step. The first 4 * `density`
/// slots are a step long, and then their length doubles whenever the run's does.
constexpr uint64_t slotSteps(uint64_t step, uint64_t density) {
  uint64_t length = 1;
  while (step / length >= 4 * density)
    length *= 2;
  return length;
}

} // namespace tmc::rt
