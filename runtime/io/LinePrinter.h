// Writes the cells of a line to standard output, as text.
#pragma once

#include "runtime/core/Configuration.h"
#include "runtime/io/Writer.h"

namespace tmc::rt {

class LinePrinter {
public:
  LinePrinter(Configuration &configuration, Escaping escaping);

  void print(unsigned tape, Range range);
  /// `logIndex` is that of its first cell.
  void print(Stretch stretch, uint64_t logIndex);
  /// Whether the cells are spelt alike wherever they are.
  bool isRepeatable(Stretch stretch) const;
  /// What a filter gives of a line.
  Range outputOf(const LinearTape &line) const;
  /// The first blank cell of a range, or its end.
  int64_t findBlank(const LinearTape &line, Range range) const;
  /// Whether there would be memory for this many cells side by side, as there is for any that are not compressed.
  bool fitsMemory(uint64_t cells) const;

private:
  void printCells(const uint8_t *cells, uint64_t count, uint64_t logIndex);

  Configuration &configuration;
  Escaping escaping;
  unsigned cellBytes;
  /// The symbols met so far that are written as one byte.
  ByteMap plainSymbols;
};

} // namespace tmc::rt
