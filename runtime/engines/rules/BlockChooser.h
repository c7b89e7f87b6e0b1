// Looks for the size of block at which a move takes the most steps. A run changes its ways, so it never stops looking:
// unless the steps are growing by leaps, it tries another size now and then, and keeps that if it does better.
#pragma once

#include "runtime/engines/rules/Blocks.h"

namespace tmc::rt::rules {

/// Of the sizes up to `largest` that have no bit in `excluded`, the one at which the cells best repeat; 0 if none.
unsigned bestPeriod(View<uint16_t> cells, unsigned largest, uint64_t excluded);

class BlockChooser {
public:
  /// In moves, until `review` is due.
  uint64_t stint() const { return isSettled() ? length : (firstLength + length / 16) / 2; }

  bool isSettled() const { return phase == Phase::Settled; }
  /// Whether `review` needs a sample of the tape.
  bool wantsSample(double gain) const { return isSettled() && gain < leap; }
  /// `gain` is the ratio of the steps in this stint to those in the last. Returns the size to go on with.
  unsigned review(double gain, const Blocks &blocks, View<uint16_t> sample);

private:
  static constexpr uint64_t firstLength = 256;
  static constexpr double leap = 3;

  /// A new size is judged by the second of two stints, when it has had time to learn.
  enum class Phase { Settled, Learning, Judged } phase = Phase::Settled;
  uint64_t length = firstLength, tried = 0;
  unsigned settledSize = 0, triesBeforeRetrying = 3;
  /// The steps of the last stint, as a share of what the settled size would have taken in as many moves.
  double standing = 0;
};

} // namespace tmc::rt::rules
