#include "runtime/io/PlanePrinter.h"

#include "runtime/support/Utf8.h"

namespace tmc::rt {

void PlanePrinter::printCellList() {
  const char *separator = "";
  plane.forEachCell(false, [&](const Point &point, uint32_t symbol) {
    out << separator << '[';
    for (unsigned d = 0; d < configuration.program.dimensions; ++d)
      out << point.at[d] << ',';
    out << '"' << Escaped{configuration.spell(symbol, point), escaping} << "\"]";
    separator = ",";
  });
}

PlanePrinter::Box PlanePrinter::measurePlane() {
  Box box;
  plane.forEachCell(true, [&](const Point &point, uint32_t symbol) {
    for (unsigned d = 0; d < configuration.program.dimensions; ++d) {
      box.low.at[d] = box.cells ? min(box.low.at[d], point.at[d]) : point.at[d];
      box.high.at[d] = box.cells ? max(box.high.at[d], point.at[d]) : point.at[d];
    }
    box.widestSymbol = max(box.widestSymbol, countCharacters(configuration.spell(symbol, point)));
    ++box.cells;
  });
  return box;
}

/// With more than two dimensions, each layer is headed by its other coordinates.
void PlanePrinter::printRows(const Box &box, const char *rowEnd) {
  unsigned dimensions = configuration.program.dimensions;
  Point point = box.low;
  for (unsigned changed = dimensions - 1; changed < dimensions;) {
    if (changed >= 2) {
      out << "x y";
      for (unsigned d = 2; d < dimensions; ++d)
        out << ' ' << point.at[d];
      out << ':' << rowEnd;
    }
    for (point.at[0] = box.low.at[0]; point.at[0] <= box.high.at[0]; ++point.at[0]) {
      Text spelling = configuration.spell(plane.at(point), point);
      out << Escaped{spelling, escaping};
      if (box.widestSymbol > 1 && point.at[0] < box.high.at[0])
        for (size_t width = countCharacters(spelling); width <= box.widestSymbol; ++width)
          out << ' ';
    }
    for (changed = 1; changed < dimensions && ++point.at[changed] > box.high.at[changed]; ++changed)
      point.at[changed] = box.low.at[changed];
    if (changed < dimensions)
      out << rowEnd;
  }
}

void PlanePrinter::printGrid(const char *rowEnd, uint64_t mostCells) {
  Box box = measurePlane();
  double volume = 1;
  for (unsigned d = 0; d < configuration.program.dimensions; ++d)
    volume *= static_cast<double>(Range{box.low.at[d], box.high.at[d]}.size()) + 1;
  constexpr uint64_t smallGrid = 1'000'000, blanksPerCell = 64;
  if (box.cells && volume <= static_cast<double>(min(mostCells, smallGrid + blanksPerCell * box.cells)))
    return printRows(box, rowEnd);

  constexpr uint64_t listedAtEachEnd = 20;
  bool shortens = mostCells != unlimited && box.cells > 2 * listedAtEachEnd;
  uint64_t index = 0;
  plane.forEachCell(true, [&](const Point &point, uint32_t symbol) {
    if (!shortens || index < listedAtEachEnd || index >= box.cells - listedAtEachEnd) {
      out << (index ? rowEnd : "");
      for (unsigned d = 0; d < configuration.program.dimensions; ++d)
        out << point.at[d] << ' ';
      out << Escaped{configuration.spell(symbol, point), escaping};
    } else if (index == listedAtEachEnd) {
      out << rowEnd << "... " << box.cells - 2 * listedAtEachEnd << " more cells; redirect the output to get them ...";
    }
    ++index;
  });
}

} // namespace tmc::rt
