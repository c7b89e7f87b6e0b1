// What every kind of tape offers to those who only read it.
#pragma once

#include "runtime/support/Basics.h"

namespace tmc::rt {

struct Point {
  int64_t at[mostDimensions] = {};
};

/// The positions from `low` up to, but without, `high`.
struct Range {
  int64_t low = 0, high = 0;
  uint64_t size() const { return static_cast<uint64_t>(high) - static_cast<uint64_t>(low); }
};

/// Distances are unsigned, as two cells may be further apart than any is from the origin.
inline int64_t advanced(int64_t position, uint64_t distance) { return static_cast<int64_t>(position + distance); }

/// The `length` cells that lie at `cells`, several times over.
struct Stretch {
  const uint8_t *cells;
  uint64_t length, repeats;
};

class Tape : Pinned {
public:
  virtual Point headPoint() const = 0;
  /// The symbol under the head.
  virtual uint32_t seen() const = 0;
  virtual uint32_t at(const Point &point) const = 0;
  virtual uint64_t countNonBlank() const = 0;

protected:
  ~Tape() = default;
};

/// A tape of one dimension, whether it is flat or compressed.
class LinearTape : public Tape {
public:
  /// From the first non-blank cell to the last; empty at 0 if there is none.
  virtual Range written() const = 0;
  /// Widens a range to the head, and at least to the non-blank cells that are cheap to find from there.
  virtual Range widen(Range known) const = 0;
  /// At least one cell from the start of a range, and none past its end. Valid until the next call.
  virtual Stretch stretchOf(Range range) const = 0;

protected:
  ~LinearTape() = default;
};

} // namespace tmc::rt
