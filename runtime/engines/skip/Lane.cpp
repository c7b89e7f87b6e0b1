#include "runtime/engines/skip/Lane.h"

namespace tmc::rt::skip {

[[gnu::cold]] void Lane::cover(Range covered, uint64_t *words) {
  firstCell = covered.low;
  clearBlocks.place(words, covered.size() / blockCells);
}

[[gnu::cold]] void Lane::forget() {
  stretchCount = 0;
  clearBlocks.unsetAll();
}

[[gnu::noinline]] void Lane::spoil(int64_t position) {
  for (Stretch *known = stretches, *end = known + stretchCount; known != end; ++known) {
    auto &[first, last] = known->ends;
    if (position < first || position > last)
      continue;
    // The longer part is kept.
    if (first == last)
      first = last = nowhere;
    else if (position - first < last - position)
      first = position + 1;
    else
      last = position - 1;
  }
  clearBlocks.unset(blockOf(position));
}

[[gnu::noinline]] int64_t Lane::crossFar(Track &track, int64_t from, int64_t at, int64_t &effort) {
  if (at < track.first || at > track.last)
    return at;
  int64_t before = effort, end = search(track, at, from < at ? track.last + 1 : track.first - 1, effort);
  track.scanned += before - effort;
  remember(from < end ? Stretch{{from, end - 1}} : Stretch{{end + 1, from}});
  return end;
}

int64_t Lane::search(const Track &track, int64_t at, int64_t limit, int64_t &effort) {
  int direction = at < limit ? 1 : -1;
  auto startOf = [&](size_t block) { return firstCell + static_cast<int64_t>(block) * blockCells; };
  auto noFurther = [&](int64_t position) { return direction > 0 ? min(position, limit) : max(position, limit); };
  const size_t first = blockOf(at), last = blockOf(limit);
  for (size_t block = first;;) {
    block = clearBlocks.nearestUnset(block, direction);
    int64_t wanted = static_cast<ptrdiff_t>(last - block) * direction + 1;
    if (wanted <= 0 || (effort <= 0 && block != first))
      return noFurther(startOf(block) + (direction < 0) * (blockCells - 1));

    // Up to the next block that is known, or to the end of the word of bits.
    uint64_t known = clearBlocks.wordAround(block) & bitsFrom(block, direction);
    int64_t fence = known ? static_cast<int64_t>(firstBit(known, direction)) : direction > 0 ? 64 : -1;
    auto count = static_cast<unsigned>(min(wanted, (fence - static_cast<int64_t>(block % 64)) * direction));
    auto [clear, found] =
        scan(stops, track.origin + startOf(block) * track.cellBytes, track.cellBytes, direction, count);
    effort -= 2 + (track.cellBytes == 1 ? clear / 4 : clear * 4);
    if (clear)
      clearBlocks.set(direction > 0 ? block : block - clear + 1, clear);
    block += static_cast<ptrdiff_t>(clear) * direction;
    if (uint64_t ahead = block == first ? found & bitsFrom(at, direction) : found)
      return noFurther(startOf(block) + firstBit(ahead, direction));
    block += found ? direction : 0;
  }
}

void Lane::remember(Stretch crossed) {
  unsigned kept = 0;
  for (Stretch known : View<Stretch>{stretches, stretchCount})
    if (known.ends[0] <= crossed.ends[1] + 1 && known.ends[1] >= crossed.ends[0] - 1)
      crossed = {{min(known.ends[0], crossed.ends[0]), max(known.ends[1], crossed.ends[1])}};
    else if (known.ends[0] != nowhere)
      stretches[kept++] = known;
  stretches[kept < mostStretches ? kept : nextVictim++ % mostStretches] = crossed;
  stretchCount = min(kept + 1, mostStretches);
}

} // namespace tmc::rt::skip
