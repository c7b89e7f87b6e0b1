// The machine's steps as a cache that is filled as they are met, for any number of tapes and symbols. A step that loops
// and keeps its cells learns here, once it is seen to go far, which lanes it runs in.
#pragma once

#include "runtime/engines/skip/Lanes.h"

namespace tmc::rt::skip {

struct Step {
  enum Kind : uint8_t { Plain, Loop, Sweep };
  /// One for each tape follows the step.
  struct Act {
    uint32_t write;
    int16_t move;
    /// Of a sweep, if this head moves.
    uint16_t lane;
  };
  Act *acts() { return reinterpret_cast<Act *>(this + 1); }

  /// The state's row plus the symbols read, as digits, in bytes of the table; 0 while unused.
  uint64_t key, nextRow;
  Kind kind;
  /// A loop is taken `wait` more times before it is looked at again, and waits longer each time.
  uint16_t wait, patience;
};

class Steps {
public:
  static constexpr unsigned strideFor(unsigned tapes) {
    return 1U << bitWidth(sizeof(Step) + tapes * sizeof(Step::Act) - 1);
  }

  /// Makes one in `pages`, with its arrays. Null if there is no memory, or keys would be too long.
  static Steps *create(Configuration &configuration, Pages &pages);

  uint64_t rowOf(uint32_t state) const { return (state + uint64_t{1}) * rowKeys; }
  uint32_t stateOf(uint64_t row) const { return row / rowKeys - 1; }
  Step &slotOf(uint64_t key) const { return *reinterpret_cast<Step *>(slots + (key & slotMask)); }

  // These work on the configuration in `tracks`, and return the effort that they took.
  /// Leaves the slot as it was if the step needs the runtime.
  int64_t fill(uint64_t row, uint64_t key);
  /// Makes a loop a sweep if it has many cells ahead of it.
  int64_t promote(Step &loop);

  const uint32_t symbols;
  /// Of a key. Two more digits stand for any symbol under a head that moves left, and right.
  const uint64_t radix;
  Track *tracks;
  uint8_t *slots;
  uint64_t slotMask;

private:
  Steps(Configuration &configuration, Pages &pages, uint64_t *masks);

  uint32_t ahead(unsigned tape, int64_t distance) const;
  const Edge *edgeAhead(Step &loop, int64_t distance) const;
  bool isPartOf(const Edge &edge, Step &loop) const;
  bool passes(Step &loop, int64_t distance, Step *sweep);
  bool findLanes(Step &loop);
  void draftStops(Step &loop);
  void widenDraft(Step &loop, unsigned tape);

  const Program &program;
  Pages &pages;
  uint64_t rowKeys;
  /// A number for each symbol.
  uint64_t *tallies;

public:
  Lanes lanes;
};

} // namespace tmc::rt::skip
