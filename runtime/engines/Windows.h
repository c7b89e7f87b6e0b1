// Remembers what the machine did inside a window of sixteen cells, from entering it to leaving it, and replays that in
// one look-up when the same state meets the same cells again. Counters and other machines that scribble in one place
// take thousands of steps a look-up.
#pragma once

#include "runtime/engines/Table.h"

namespace tmc::rt {

class Windows {
public:
  Windows(const Program &program, Table &table) : program(program), table(table) {}

  /// False unless the machine has a single line of byte cells, and there is memory.
  bool prepare(uint32_t symbols);
  /// Returns the steps left. The head is at `position`, and no cell further than `reach` from it is used. It does a
  /// bounded amount of work, so it may return early.
  uint64_t run(Registers &registers, uint64_t left, int64_t position, uint64_t reach);

private:
  struct Cells {
    uint64_t low, high;
  };
  struct alignas(64) Visit {
    Cells before, after;
    /// A row of the table, the head's place in the window and the wall's; 0 while unused.
    uint64_t situation;
    uint32_t nextRow, steps;
    /// The next window, relative to this one, and the head's place in that.
    int64_t shift;
    uint64_t nextPlace;
  };

  void record(Visit &visit, Cells before, uint32_t row, int place, int wall);

  const Program &program;
  Table &table;
  Visit *visits = nullptr;
  unsigned indexBits = 0;
  uint32_t columns = 0;
  uint64_t missesAtThisSize = 0;
};

} // namespace tmc::rt
