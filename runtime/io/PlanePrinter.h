// Writes the cells of a plane to standard output.
#pragma once

#include "runtime/core/Configuration.h"
#include "runtime/io/Writer.h"

namespace tmc::rt {

class PlanePrinter {
public:
  PlanePrinter(Configuration &configuration, Plane &plane, Escaping escaping)
      : configuration(configuration), plane(plane), escaping(escaping) {}

  /// As JSON arrays.
  void printCellList();
  /// As rows of text, with `rowEnd` between them. A sparse plane is listed a cell a row instead.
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
  Plane &plane;
  Escaping escaping;
};

} // namespace tmc::rt
