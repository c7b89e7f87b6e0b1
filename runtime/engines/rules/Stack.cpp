#include "runtime/engines/rules/Stack.h"

namespace tmc::rt::rules {

uint64_t FlatRest::repeating(unsigned period, uint64_t mostCells) const {
  using Chunk [[gnu::aligned(1), gnu::may_alias]] = uint64_t;
  Range held = line->heldRange();
  int64_t earlier = next - direction * period;
  if (min(next, earlier) < held.low || max(next, earlier) >= held.high)
    return 0;
  uint64_t limit = min<uint64_t>(min(cells, mostCells), direction > 0 ? held.high - next : next + 1 - held.low);
  ptrdiff_t cellBytes = line->cell(next + 1) - line->cell(next), distance = line->cell(earlier) - line->cell(next);
  // A line has padding, so the last chunk may reach past the limit.
  const uint8_t *chunk = direction > 0 ? line->cell(next) : line->cell(next + 1) - sizeof(Chunk);
  uint64_t bytes = 0;
  for (; bytes < limit * cellBytes &&
         *reinterpret_cast<const Chunk *>(chunk) == *reinterpret_cast<const Chunk *>(chunk + distance);
       chunk += direction * ptrdiff_t{sizeof(Chunk)})
    bytes += sizeof(Chunk);
  return min(bytes / cellBytes, limit);
}

} // namespace tmc::rt::rules
