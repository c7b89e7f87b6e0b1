// Remembers what the machine did inside a window of a few cells, from entering it to leaving it, and replays that in
// one look-up when the same state meets the same cells again. Counters and other machines that scribble in one place
// take thousands of steps a look-up.
#pragma once

#include "runtime/engines/Table.h"

namespace tmc::rt {

/// A window is two of `Half`. A narrow one takes fewer steps at a time, but random data has few enough ways to fill it.
template <class Half>
class Windows {
public:
  Windows(const Program &program, Table &table) : program(program), table(table) {}

  /// False unless the machine has a single line of byte cells, and there is memory.
  bool prepare(uint32_t symbols);
  /// Returns the steps left. The head is at `position`, and no cell further than `reach` from it is used. It does a
  /// bounded amount of work, so it may return early.
  uint64_t run(Registers &registers, uint64_t left, int64_t position, uint64_t reach);
  /// The steps a nanosecond that it would take if every look-up hit; 0 once the cache has had time to fill.
  double promise() const;

private:
  static constexpr int half = sizeof(Half), windowCells = 2 * half;

  struct Cells {
    Half low, high;
  };
  struct Visit {
    Cells before, after;
    /// A row of the table, the head's place in the window and the wall's; 0 while unused.
    uint64_t situation;
    uint32_t nextRow, steps;
    /// The next window, relative to this one, and the head's place in that.
    int32_t shift;
    uint32_t nextPlace;
  };

  /// A head outside the middle half of a window moves to the neighbouring one.
  static int64_t shiftToCentre(int64_t place) { return (place - half / 2) & -half; }

  void record(Visit &visit, Cells before, uint32_t row, int place, int wall);

  const Program &program;
  Table &table;
  Visit *visits = nullptr;
  unsigned indexBits = 0;
  uint32_t columns = 0;
  uint64_t missesAtThisSize = 0, misses = 0, recordedSteps = 0;
};

} // namespace tmc::rt
