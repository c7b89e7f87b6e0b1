#include "runtime/engines/rules/BlockChooser.h"

namespace tmc::rt::rules {

unsigned bestPeriod(View<uint16_t> cells, unsigned largest, uint64_t excluded) {
  unsigned best = 0;
  size_t leastCost = ~size_t{0};
  for (unsigned period = 1; period <= largest; ++period) {
    // The cells that have nothing to be compared with count against a period, and so smaller ones win ties.
    size_t cost = period;
    for (size_t index = period; index < cells.size && cost < leastCost; ++index)
      cost += cells[index] != cells[index - period];
    if (cost < leastCost && !(excluded >> period & 1)) {
      best = period;
      leastCost = cost;
    }
  }
  return best;
}

unsigned BlockChooser::review(double gain, const Blocks &blocks, View<uint16_t> sample) {
  if (phase == Phase::Learning) {
    standing *= gain;
    phase = Phase::Judged;
    return blocks.size;
  }
  if (phase == Phase::Judged) {
    // Larger blocks take more steps a move without skipping any, so they must do better than that.
    constexpr double winningMargin = 1.5;
    phase = Phase::Settled;
    return standing * gain > winningMargin * blocks.size / settledSize ? blocks.size : settledSize;
  }
  auto moves = static_cast<double>(length);
  length += length / 4;
  if (gain >= leap)
    return blocks.size;
  if (static_cast<unsigned>(__builtin_popcountll(tried)) >= triesBeforeRetrying) {
    tried = 0;
    triesBeforeRetrying = min(triesBeforeRetrying + 2, max(blocks.largestSize(), 2U) - 1);
  }
  unsigned rival = bestPeriod(sample, blocks.largestSize(), tried | uint64_t{1} << blocks.size);
  if (!rival) {
    tried = 0;
    return blocks.size;
  }
  tried |= uint64_t{1} << rival;
  settledSize = blocks.size;
  phase = Phase::Learning;
  standing = moves / static_cast<double>(stint());
  return rival;
}

} // namespace tmc::rt::rules
