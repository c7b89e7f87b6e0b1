// Writes the cells of a tape to standard output.
#pragma once

#include "runtime/Configuration.h"
#include "runtime/Writer.h"

namespace tmc::rt {

class TapePrinter {
public:
  TapePrinter(Configuration &configuration, Escaping escaping);

  void printText(const Line &line, Range range);
  /// The cells of a plane as JSON arrays.
  void printCellList();
  /// A plane as rows of text, with `rowEnd` between them. A sparse one is listed a cell a row instead.
  void printGrid(const char *rowEnd, uint64_t mostCells);

private:
  struct Box {
    Point low, high;
    uint64_t cells = 0;
    size_t widestSymbol = 1;
  };

  Box measurePlane();
  void printRows(const Box &box, const char *rowEnd);

  Configuration &configuration;
  Escaping escaping;
  /// The symbols met so far that are written as one byte.
  ByteTable plainSymbols;
};

} // namespace tmc::rt
