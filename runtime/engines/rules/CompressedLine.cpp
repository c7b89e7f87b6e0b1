#include "runtime/engines/rules/CompressedLine.h"

#include "runtime/support/Bytes.h"

namespace tmc::rt::rules {
namespace {

Range hull(Range a, Range b) { return !a.size() ? b : !b.size() ? a : Range{min(a.low, b.low), max(a.high, b.high)}; }

int64_t moved(int64_t position, uint64_t distance) { return static_cast<int64_t>(position + distance); }

} // namespace

CompressedLine::CompressedLine(Simulator<Checked> &simulator, Line &line, const Program &program)
    : simulator(simulator), line(line), cellBytes(program.cellBytes),
      wall(program.wallKind == WallKind::None ? INT64_MIN : program.wall), bounces(program.wallKind == WallKind::Stay) {}

bool CompressedLine::compress(uint32_t row) {
  original = hull(line.written(), {line.head, line.head + 1});
  for (Stack<Checked> &side : simulator.sides) {
    side.runs.truncate(0);
    side.unblock();
  }
  simulator.sides[left].flat = {&line, line.head - 1, -1, Range{wall == INT64_MIN ? original.low : wall, line.head}.size()};
  simulator.sides[right].flat = {&line, line.head, 1, Range{line.head, original.high}.size()};
  simulator.origin = line.head;
  return simulator.start(row);
}

void CompressedLine::rewind() {
  cursor = 0;
  cursorRange = {simulator.origin, simulator.origin + int64_t{simulator.blocks.size} * (1 + simulator.isOpen)};
}

Point CompressedLine::headPoint() const {
  int64_t head = simulator.origin + (simulator.isOpen                    ? simulator.pair.head
                                     : simulator.stance.facing == right ? int64_t{simulator.blocks.size}
                                                                        : -1);
  return {{bounces ? max(head, wall) : head}};
}

/// Moves the cursor to itself or a neighbour, and unpacks that. False if there is none.
bool CompressedLine::pieceAt(ptrdiff_t index, Piece &piece) const {
  const Blocks &blocks = simulator.blocks;
  Repeat<Checked> run{simulator.stance.back, blocks.size * (1 + simulator.isOpen), 1};
  unsigned side = !simulator.stance.facing;
  if (index) {
    side = index > 0;
    size_t depth = max(index, -index) - 1;
    if (depth >= simulator.sides[side].runs.size() || (run = simulator.sides[side].top(depth)).isEndless())
      return false;
  }
  for (unsigned cell = 0; cell < run.length; ++cell)
    storeCell(cells + cell * cellBytes, cellBytes,
              !index && simulator.isOpen ? simulator.pair.cells[cell]
                                         : blocks.cellOf(run.word, side == right ? cell : run.length - 1 - cell));
  uint64_t size = run.count.low() * run.length;
  if (index > cursor)
    cursorRange = {cursorRange.high, moved(cursorRange.high, size)};
  else if (index < cursor)
    cursorRange = {moved(cursorRange.low, -size), cursorRange.low};
  cursor = index;
  piece = {cursorRange, run.length};
  return true;
}

CompressedLine::Piece CompressedLine::find(int64_t position) const {
  if (position < wall)
    return {{INT64_MIN, wall}, 0};
  Piece piece;
  while (pieceAt(cursor + (position >= cursorRange.high) - (position < cursorRange.low), piece))
    if (position >= piece.range.low && position < piece.range.high)
      return piece;
  unsigned side = position >= cursorRange.high;
  Range beyond = side == right ? Range{cursorRange.high, INT64_MAX} : Range{INT64_MIN, cursorRange.low};
  storeCell(cells, cellBytes, 0);
  return {beyond, !simulator.sides[side].flat.cells};
}

uint32_t CompressedLine::at(const Point &point) const {
  return loadCell(stretchOf({point.at[0], point.at[0] + 1}).cells, cellBytes);
}

Stretch CompressedLine::stretchOf(Range range) const {
  Piece piece = find(range.low);
  range.high = min(range.high, piece.range.high);
  if (!piece.length)
    return line.stretchOf(range);
  uint64_t phase = Range{piece.range.low, range.low}.size() % piece.length;
  uint64_t length = min(piece.length - phase, range.size());
  return {cells + phase * cellBytes, length, length == piece.length ? range.size() / length : 1};
}

Range CompressedLine::extent() const {
  find(INT64_MAX);
  int64_t high = cursorRange.high;
  find(wall);
  Range runs{cursorRange.low, high};
  // The flat cells that were taken are stale, even where the runs have drawn back from them.
  Range taken{simulator.sides[left].flat.next + 1, simulator.sides[right].flat.next};
  int64_t head = headPoint().at[0];
  return clip(hull(hull(runs, taken), {head, head + 1}));
}

bool CompressedLine::flatten() {
  Range range = extent();
  int64_t head = headPoint().at[0];
  Range needed = hull(range, {head, head + 1}), held = line.heldRange();
  // Growing as far as it can would leave nothing for going on compressed.
  if (!line.canGrowBy(hull(needed, held).size() - held.size()) || !line.reserve(needed))
    return false;
  Range touched = line.touchedRange();
  line.touch(needed);
  line.head = head;
  while (range.size()) {
    Stretch stretch = stretchOf(range);
    uint8_t *start = line.cell(range.low);
    size_t word = stretch.length * cellBytes, bytes = word * stretch.repeats;
    Range filled{range.low, moved(range.low, stretch.length * stretch.repeats)};
    range.low = filled.high;
    if (stretch.cells == start || (!rt::countNonBlank(stretch.cells, stretch.length, cellBytes) &&
                                   (filled.high <= touched.low || filled.low >= touched.high)))
      continue;
    __builtin_memcpy(start, stretch.cells, word);
    for (size_t done = word, piece = word; done < bytes; done += piece, piece = done < 16 * kibibyte ? done : piece)
      __builtin_memcpy(start + done, start, min(piece, bytes - done));
  }
  return true;
}

void CompressedLine::visitStretches(Callback<int64_t, const Stretch &> visit) const {
  for (Range range = hull(extent(), original); range.size();) {
    Stretch stretch = stretchOf(range);
    visit(range.low, stretch);
    range.low = moved(range.low, stretch.length * stretch.repeats);
  }
}

uint64_t CompressedLine::countNonBlank() const {
  uint64_t count = 0;
  visitStretches([&](int64_t, const Stretch &stretch) {
    count += rt::countNonBlank(stretch.cells, stretch.length, cellBytes) * stretch.repeats;
  });
  return count;
}

Range CompressedLine::written() const {
  Range found;
  visitStretches([&](int64_t start, const Stretch &stretch) {
    size_t bytes = stretch.length * cellBytes, leading = countLeadingZeros(stretch.cells, bytes) / cellBytes;
    if (leading < stretch.length)
      found = hull(found, {moved(start, leading), moved(start, stretch.length * stretch.repeats -
                                                                   countTrailingZeros(stretch.cells, bytes) / cellBytes)});
  });
  return found;
}

Range CompressedLine::widen(Range known) const {
  int64_t head = headPoint().at[0];
  return hull(hull(known, written()), {head, head + 1});
}

} // namespace tmc::rt::rules
