// Writes the cells of a line to standard output as repeated words: `1^5 0 (01)^300`, or the elements of a JSON array.
#pragma once

#include "runtime/io/LinePrinter.h"
#include "runtime/support/Repeats.h"

namespace tmc::rt {

class RunPrinter {
public:
  RunPrinter(Configuration &configuration, LinePrinter &cells, bool json)
      : configuration(configuration), cells(cells), cellBytes(configuration.program.cellBytes), json(json) {}

  /// Adds to the runs so far. It stops soon after it has written `mostBytes`, and returns where.
  int64_t add(unsigned tape, Range range, uint64_t mostBytes = unlimited);
  void add(Stretch stretch, uint64_t logIndex);
  /// Writes what is held back. The next cells start a new list.
  void end();

private:
  void printPending();
  void print(Stretch stretch, uint64_t logIndex, bool asPower);
  void endWord();

  Configuration &configuration;
  LinePrinter &cells;
  unsigned cellBytes;
  bool json, isFirst = true, inPlainWord = false;
  /// About as many bytes as have been written.
  uint64_t written = 0;
  /// The last run, which the next may continue.
  alignas(uint32_t) uint8_t word[longestRepeatedWord * sizeof(uint32_t)];
  uint64_t length = 0, repeats = 0;
};

} // namespace tmc::rt
