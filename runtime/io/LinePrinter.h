// Writes the cells of a line to standard output.
#pragma once

#include "runtime/core/Configuration.h"
#include "runtime/io/Writer.h"

namespace tmc::rt {

class LinePrinter {
public:
  LinePrinter(Configuration &configuration, Escaping escaping);

  void printText(unsigned tape, Range range);
  /// What a filter gives of a line.
  Range outputOf(const LinearTape &line) const;

private:
  void printCells(const uint8_t *cells, uint64_t count, uint64_t logIndex);

  Configuration &configuration;
  Escaping escaping;
  unsigned cellBytes;
  /// The symbols met so far that are written as one byte.
  ByteMap plainSymbols;
};

} // namespace tmc::rt
