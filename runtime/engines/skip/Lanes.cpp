#include "runtime/engines/skip/Lanes.h"

namespace tmc::rt::skip {

uint32_t Lanes::adoptDraft(unsigned tape) {
  uint64_t *stopped = masksOf(tape), differing = 0;
  for (uint32_t symbol = 0; symbol < symbols; ++symbol)
    differing |= stopped[symbol] & draft ? ~stopped[symbol] : stopped[symbol];
  uint32_t chosen = none;
  for (unsigned index = 0; index < count; ++index) {
    if (lanes[index].stops.masks != stopped)
      continue;
    if (!(differing >> index & 1))
      return index;
    chosen = index;
  }
  // A few lanes are kept for tapes that have none. Past that, a tape's latest lane serves all further sweeps.
  if ((chosen == none || count < most - mostTapes / 4) && count < most && giveTree(count)) {
    chosen = count++;
    lanes[chosen].stops = {stopped, uint64_t{1} << chosen};
  }
  if (chosen == none)
    return none;
  for (uint32_t symbol = 0; symbol < symbols; ++symbol)
    stopped[symbol] |= stopped[symbol] >> most << chosen;
  lanes[chosen].stops.compile(symbols);
  lanes[chosen].forget();
  return chosen;
}

void Lanes::dropDrafts(unsigned tapes) {
  for (uint64_t *mask = masks; mask < masksOf(tapes); ++mask)
    *mask &= ~draft;
}

bool Lanes::giveTree(unsigned index) {
  size_t words = Lane::wordsFor(covered), bytes = words * sizeof(uint64_t);
  if ((!trees.size() && !trees.map(most * bytes)) || !trees.pay(bytes))
    return false;
  lanes[index].cover(covered, trees.data<uint64_t>() + index * words);
  return true;
}

/// The trees start again when a tape outgrows them, so they are made for one three times as long.
bool Lanes::cover(Range wanted) {
  constexpr int64_t margin = 4 * blockCells;
  if (wanted.low - margin >= covered.low && wanted.high + margin <= covered.high)
    return true;
  // Tapes may lie so far apart that the cells between them could not be numbered.
  if (wanted.size() > min<uint64_t>(uint64_t{1} << 48, SIZE_MAX))
    return false;
  int64_t spare = static_cast<int64_t>(wanted.size()) + 2 * margin;
  covered = {(wanted.low - spare) & -blockCells, (wanted.high + spare) & -blockCells};
  trees.release();
  for (unsigned index = 0; index < count; ++index)
    if (!giveTree(index))
      return false;
  return true;
}

void Lanes::forget() {
  for (unsigned index = 0; index < count; ++index)
    lanes[index].forget();
}

} // namespace tmc::rt::skip
