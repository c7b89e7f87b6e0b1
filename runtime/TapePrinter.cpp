#include "runtime/TapePrinter.h"

#include "runtime/Utf8.h"

namespace tmc::rt {

TapePrinter::TapePrinter(Configuration &configuration, Escaping escaping)
    : configuration(configuration), escaping(escaping) {
  __builtin_memset(plainSymbols.entries, ByteTable::missing, ByteTable::size);
}

void TapePrinter::printText(const Line &line, Range range) {
  Point point;
  for (int64_t &at = point.at[0] = range.low; at < range.high;) {
    if (configuration.program.cellBytes == 1) {
      size_t wanted = min<size_t>(range.high - at, Writer::capacity / 4);
      size_t count = translate(line.cell(at), reinterpret_cast<uint8_t *>(out.reserve(wanted)), wanted, plainSymbols);
      out.commit(count);
      at += static_cast<int64_t>(count);
      if (count == wanted)
        continue;
    }
    uint32_t symbol = line.at(at);
    Text spelling = configuration.spell(symbol, point);
    if (symbol < ByteTable::size && spelling.size == 1 && !needsEscape(spelling[0], escaping))
      plainSymbols.entries[symbol] = spelling[0];
    out << Escaped{spelling, escaping};
    ++at;
  }
}

void TapePrinter::printCellList() {
  const char *separator = "";
  configuration.plane.forEachCell(false, [&](const Point &point, uint32_t symbol) {
    out << separator << '[';
    for (unsigned d = 0; d < configuration.program.dimensions; ++d)
      out << point.at[d] << ',';
    out << '"' << Escaped{configuration.spell(symbol, point), escaping} << "\"]";
    separator = ",";
  });
}

TapePrinter::Box TapePrinter::measurePlane() {
  Box box;
  configuration.plane.forEachCell(true, [&](const Point &point, uint32_t symbol) {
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
void TapePrinter::printRows(const Box &box, const char *rowEnd) {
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
      Text spelling = configuration.spell(configuration.plane.at(point), point);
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

void TapePrinter::printGrid(const char *rowEnd, uint64_t mostCells) {
  Box box = measurePlane();
  double volume = 1;
  for (unsigned d = 0; d < configuration.program.dimensions; ++d)
    volume *= static_cast<double>(box.high.at[d] - box.low.at[d] + 1);
  constexpr uint64_t smallGrid = 1'000'000, blanksPerCell = 64;
  if (box.cells && volume <= static_cast<double>(min(mostCells, smallGrid + blanksPerCell * box.cells)))
    return printRows(box, rowEnd);

  constexpr uint64_t listedAtEachEnd = 20;
  bool shortens = mostCells != unlimited && box.cells > 2 * listedAtEachEnd;
  uint64_t index = 0;
  configuration.plane.forEachCell(true, [&](const Point &point, uint32_t symbol) {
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
