#include "tools/tmc/test/Cells.h"

#include "ir/Unicode.h"
#include "runtime/core/Configuration.h"
#include "runtime/support/Utf8.h"

#include <algorithm>

namespace tmc::test {
namespace {

void append(Cells &cells, rt::Configuration &configuration, uint32_t symbol, const rt::Point &point) {
  for (rt::Text rest = configuration.spell(symbol, point); rest.size; rest = rest.from(rt::sequenceLength(rest[0])))
    cells.push_back(rt::decodeCharacter(rest) | (symbol ? 0 : blankMark));
}

Cells readLine(rt::Configuration &configuration, size_t most) {
  const rt::LinearTape &line = *configuration.linearTape(0);
  const rt::Program &program = configuration.program;
  rt::Range range = line.written();
  if (program.outputEndsAtBlank)
    range = {0, std::max<int64_t>(range.high, 0)};
  Cells cells;
  for (rt::Point point{{range.low}}; point.at[0] < range.high;) {
    rt::Stretch stretch = line.stretchOf({point.at[0], range.high});
    for (uint64_t repeat = 0; repeat < stretch.repeats; ++repeat)
      for (uint64_t index = 0; index < stretch.length; ++index, ++point.at[0]) {
        uint32_t symbol = rt::loadCell(stretch.cells + index * program.cellBytes, program.cellBytes);
        if (cells.size() >= most || (!symbol && program.outputEndsAtBlank))
          return cells;
        append(cells, configuration, symbol, point);
      }
  }
  return cells;
}

/// The box around the cells that are not blank, a row at a time. If a symbol is a word, spaces part the cells.
Cells readPlane(rt::Configuration &configuration, rt::Plane &plane, size_t most) {
  unsigned dimensions = configuration.program.dimensions, changed = 0;
  rt::Point low, high;
  bool isEmpty = true, hasWords = false;
  plane.forEachCell(/*readingOrder=*/true, [&](const rt::Point &point, uint32_t symbol) {
    for (unsigned d = 0; d < dimensions; ++d) {
      low.at[d] = isEmpty ? point.at[d] : std::min(low.at[d], point.at[d]);
      high.at[d] = isEmpty ? point.at[d] : std::max(high.at[d], point.at[d]);
    }
    hasWords |= rt::countCharacters(configuration.spell(symbol, point)) > 1;
    isEmpty = false;
  });
  Cells cells;
  for (rt::Point point = low; !isEmpty && changed < dimensions && cells.size() < most;) {
    if (!cells.empty())
      cells += changed ? U"\\n" : hasWords ? U" " : U"";
    append(cells, configuration, plane.at(point), point);
    for (changed = 0; changed < dimensions && ++point.at[changed] > high.at[changed]; ++changed)
      point.at[changed] = low.at[changed];
  }
  return cells;
}

} // namespace

Cells readOutput(rt::Configuration &configuration, size_t most) {
  rt::Plane *plane = configuration.plane();
  return plane ? readPlane(configuration, *plane, most) : readLine(configuration, most);
}

Cells parseOutput(std::string_view text) {
  Cells cells = *ir::decodeUtf8(text);
  for (char32_t &cell : cells)
    if (std::u32string_view(U" _□␣").find(cell) != Cells::npos)
      cell |= blankMark;
  return cells;
}

bool agree(std::u32string_view first, std::u32string_view second, bool ignoresCase) {
  return std::ranges::equal(first, second, [=](char32_t a, char32_t b) {
    return !((a ^ b) & ~blankMark) || (a & b & blankMark) ||
           (ignoresCase && ir::toUpper(a & ~blankMark) == ir::toUpper(b & ~blankMark));
  });
}

std::string spell(std::u32string_view cells) {
  std::string text;
  for (char32_t cell : cells)
    text += ir::encodeUtf8(cell & ~blankMark);
  return text;
}

} // namespace tmc::test
