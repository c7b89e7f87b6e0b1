// The lanes of a run: one for each tape and set of stops that a long sweep has had.
#pragma once

#include "runtime/core/Configuration.h"
#include "runtime/engines/skip/Lane.h"

namespace tmc::rt::skip {

class Lanes {
public:
  /// A lane is a bit in a word for each tape and symbol. The last bit is for a set that is being drawn up.
  static constexpr unsigned most = 63;
  static constexpr uint64_t draft = uint64_t{1} << most;

  /// `masks` are zeroed words, one for each tape and symbol.
  Lanes(Memory &memory, uint64_t *masks, uint32_t symbols) : masks(masks), symbols(symbols), trees(memory) {}

  /// For each symbol, the lanes of this tape that it stops.
  uint64_t *masksOf(unsigned tape) const { return masks + size_t{tape} * symbols; }
  Lane &operator[](size_t index) { return lanes[index]; }

  /// A lane that has all the stops of the tape's draft, and others only when lanes run out; `none` if there is none.
  uint32_t adoptDraft(unsigned tape);
  void dropDrafts(unsigned tapes);
  /// Makes ready for heads that stay in this range. False if there is no memory.
  bool cover(Range wanted);
  void forget();

private:
  bool giveTree(unsigned index);

  uint64_t *masks;
  uint32_t symbols, count = 0;
  Range covered;
  Pages trees;
  Lane lanes[most];
};

} // namespace tmc::rt::skip
