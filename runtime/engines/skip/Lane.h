// What is known about where, on one tape, one set of symbols is absent. The sweeps that this set stops find it out as
// they go, and every write of such a symbol takes some of it back.
//
// It is kept twice. A tree has a bit for each block of 64 cells that is known to be clear, so that no sweep looks at
// more than two blocks that it has seen before. And since most machines cross nearly the same cells each time, the last
// few stretches are kept to the cell, so that most sweeps look at no block at all.
#pragma once

#include "runtime/engines/skip/BitTree.h"
#include "runtime/engines/skip/Scan.h"
#include "runtime/tape/Tape.h"

namespace tmc::rt::skip {

/// A line while the engine works on it.
struct Track {
  template <unsigned KnownBytes = 0>
  uint32_t at(int64_t position) const {
    unsigned size = KnownBytes ? KnownBytes : cellBytes;
    return loadCell(origin + position * size, size);
  }

  uint8_t *origin;
  unsigned cellBytes;
  int64_t head;
  /// Steps may start from these cells, and end one further. The line's padding lets a block more be read.
  int64_t first, last;
  /// For each symbol, the lanes that it stops.
  const uint64_t *masks;
  /// The effort that has gone into scanning it.
  int64_t scanned;
};

class alignas(64) Lane {
public:
  static size_t wordsFor(Range covered) { return BitTree::wordsFor(covered.size() / blockCells); }
  /// Starts afresh on zeroed words. The range is whole blocks, and heads stay three blocks from its ends.
  void cover(Range covered, uint64_t *words);
  void forget();

  /// The first stop from a cell on, or some cell off the track. It returns sooner once scanning has used up `effort`.
  template <int Direction, unsigned KnownBytes>
  [[gnu::noinline]] int64_t cross(Track &track, int64_t from, int64_t &effort) {
    auto isBefore = [](int64_t a, int64_t b) { return Direction > 0 ? a < b : a > b; };
    auto passes = [&](int64_t position) { return !stops.has(track.at<KnownBytes>(position)); };
    int64_t at = from, *farEnd = nullptr;
    for (Stretch *known = stretches; known != stretches + stretchCount; ++known) {
      int64_t &near = known->ends[Direction < 0], &far = known->ends[Direction > 0];
      if (isBefore(far, from) || isBefore(from + Direction * slack, near))
        continue;
      if (isBefore(from, near)) {
        for (; at != near; at += Direction)
          if (!passes(at))
            return at;
        near = from;
      }
      at = far + Direction;
      farEnd = &far;
      break;
    }
#pragma nounroll
    for (int64_t tired = at + Direction * slack; passes(at); at += Direction) {
      if (at == tired)
        return crossFar(track, from, at, effort);
      if (farEnd && !isBefore(Direction > 0 ? track.last : track.first, at))
        *farEnd = at;
    }
    return at;
  }

  /// A stop has been written here.
  void spoil(int64_t position);

  StopSet stops;

private:
  /// The cells that are looked at one by one, on each side of a stretch.
  static constexpr int64_t slack = 12;
  static constexpr unsigned mostStretches = 4;
  /// Where a stretch goes when nothing is left of it. No head gets there.
  static constexpr int64_t nowhere = INT64_MIN;

  /// Its first and last cell.
  struct Stretch {
    int64_t ends[2];
  };

  size_t blockOf(int64_t position) const { return static_cast<uint64_t>(position - firstCell) / blockCells; }
  /// Goes on from `at`, and remembers the whole way.
  int64_t crossFar(Track &track, int64_t from, int64_t at, int64_t &effort);
  int64_t search(const Track &track, int64_t at, int64_t limit, int64_t &effort);
  void remember(Stretch crossed);

  unsigned stretchCount, nextVictim;
  Stretch stretches[mostStretches];
  int64_t firstCell;
  BitTree clearBlocks;
};

} // namespace tmc::rt::skip
