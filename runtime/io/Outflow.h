// Writes or counts the cells of the first tape that a stream leaves behind, before they are forgotten.
#pragma once

#include "runtime/io/ReportStyle.h"
#include "runtime/io/RunPrinter.h"

namespace tmc::rt {

class Outflow {
public:
  Outflow(Configuration &configuration, const ReportStyle &style, LinePrinter &cells, RunPrinter &runs)
      : configuration(configuration), style(style), cells(cells), runs(runs) {}

  bool wantsCells() const { return style.tape != TapeReport::None; }
  /// Whether it would rather have the cells up to here stay on the tape.
  bool keeps(int64_t end) const;
  /// Whether an interrupted run still reads the rest of a file of this size, which is negative for a pipe.
  bool awaitsFile(int64_t bytes) const;
  /// Takes the next cells, which are flat. They count as lying `shift` further to the right.
  void take(Range range, int64_t shift);
  /// After the run, writes what is still on the tape, if it has written anything. Returns whether it has.
  bool finish();

  uint64_t nonBlank = 0;
  /// What is on the tape has been taken too.
  bool hasAll = false;

private:
  void print(Range range, int64_t shift);

  Configuration &configuration;
  const ReportStyle &style;
  LinePrinter &cells;
  RunPrinter &runs;
  bool hasPrinted = false;
  /// After the last cell written. Blanks wait until something follows them.
  int64_t next = 0;
};

} // namespace tmc::rt
