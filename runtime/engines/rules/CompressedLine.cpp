#include "runtime/engines/rules/CompressedLine.h"

#include "runtime/support/Bytes.h"

namespace tmc::rt::rules {
namespace {

Range hull(Range a, Range b) { return !a.size() ? b : !b.size() ? a : Range{min(a.low, b.low), max(a.high, b.high)}; }

} // namespace

CompressedLine::CompressedLine(Simulator<Checked> &simulator, Line &line, const Program &program)
    : simulator(simulator), line(line), cellBytes(program.cellBytes),
      wall(program.wallKind == WallKind::None ? INT64_MIN : program.wall), bounces(program.wallKind == WallKind::Stay) {
}

bool CompressedLine::compress(uint32_t row) {
  original = hull(line.touchedRange(), {line.head, line.head + 1});
  for (Stack<Checked> &side : simulator.sides) {
    side.runs.truncate(0);
    side.unblock();
  }
  simulator.sides[left].flat = {&line, line.head - 1, -1,
                                Range{wall == INT64_MIN ? original.low : wall, line.head}.size()};
  simulator.sides[right].flat = {&line, line.head, 1, Range{line.head, original.high}.size()};
  simulator.origin = line.head;
  return simulator.start(row);
}

/// Adds cells to a side that is being built from left to right. A word that no block holds is spelt out in pieces.
bool CompressedLine::stack(unsigned side, Stretch run) {
  const Blocks &blocks = simulator.blocks;
  uint64_t copies = run.length > blocks.largestSize() ? run.repeats : run.length && run.repeats;
  for (uint64_t copy = 0; copy < copies; ++copy)
    for (uint64_t done = 0; done < run.length; done += blocks.largestSize()) {
      auto length = static_cast<uint32_t>(min<uint64_t>(run.length - done, blocks.largestSize()));
      Word word = blocks.pack(run.cells + done * cellBytes, length, cellBytes, side);
      if (!simulator.sides[side].runs.reserve(1))
        return false;
      simulator.sides[side].pushUnready({word, length, run.repeats / copies});
    }
  return true;
}

bool CompressedLine::adopt(View<Stretch> runs, int64_t start, uint32_t row) {
  int64_t head = simulator.origin = line.head, at = wall == INT64_MIN ? min(head, start) : wall;
  original = {head, head + 1};
  simulator.sides[left].flat = {&line, head - 1, -1, 0};
  simulator.sides[right].flat = {&line, head, 1, 0};
  auto add = [&](Stretch run) {
    uint64_t size = run.length * run.repeats, before = at < head ? min(Range{at, head}.size(), size) : 0;
    uint64_t whole = before / run.length, phase = before % run.length;
    at = advanced(at, size);
    return stack(left, {run.cells, run.length, whole}) && stack(left, {run.cells, phase, 1}) &&
           stack(right, {run.cells + phase * cellBytes, run.length - phase, phase > 0}) &&
           stack(right, {run.cells, run.length, run.repeats - whole - (phase > 0)});
  };
  auto padTo = [&](int64_t end) {
    static constexpr uint32_t blank = 0;
    return add({reinterpret_cast<const uint8_t *>(&blank), 1, Range{at, max(at, end)}.size()});
  };
  // What has to be spelt out takes no less than it would flat.
  uint64_t speltOut = 0;
  for (const Stretch &run : runs)
    speltOut += run.length > simulator.blocks.largestSize() ? run.length * run.repeats : 0;
  bool fits = start >= wall && line.canGrowBy(speltOut) && padTo(start);
  for (const Stretch &run : runs)
    fits = fits && add(run);
  if (!fits || !padTo(head))
    return false;
  Vector<Repeat<Checked>> &ahead = simulator.sides[right].runs;
  for (size_t index = 0; index < ahead.size() / 2; ++index)
    swap(ahead[index], ahead.top(index));
  return simulator.start(row);
}

void CompressedLine::rewind() {
  cursor = 0;
  cursorRange = {simulator.origin, simulator.origin + int64_t{simulator.blocks.size} * (1 + simulator.isOpen)};
}

Point CompressedLine::headPoint() const {
  int64_t head = simulator.origin + (simulator.isOpen                   ? simulator.pair.head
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
    if (depth >= simulator.sides[side].runs.size() || simulator.sides[side].top(depth).isEndless())
      return false;
    run = simulator.sides[side].top(depth);
  }
  for (unsigned cell = 0; cell < run.length; ++cell)
    storeCell(cells + cell * cellBytes, cellBytes,
              !index && simulator.isOpen ? simulator.pair.cells[cell]
                                         : blocks.cellOf(run.word, side == right ? cell : run.length - 1 - cell));
  uint64_t size = run.count.low() * run.length;
  if (index > cursor)
    cursorRange = {cursorRange.high, advanced(cursorRange.high, size)};
  else if (index < cursor)
    cursorRange = {advanced(cursorRange.low, -size), cursorRange.low};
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
  // A head that has fallen off lies outside the extent.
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
    Range filled{range.low, advanced(range.low, stretch.length * stretch.repeats)};
    range.low = filled.high;
    if (stretch.cells == start || (!rt::countNonBlank(stretch.cells, stretch.length, cellBytes) &&
                                   (filled.high <= touched.low || filled.low >= touched.high)))
      continue;
    // The copies double, while their source fits the first-level cache.
    constexpr size_t cachedBytes = 16 * kibibyte;
    __builtin_memcpy(start, stretch.cells, word);
    for (size_t done = word, piece = word; done < bytes; done += piece, piece = done < cachedBytes ? done : piece)
      __builtin_memcpy(start + done, start, min(piece, bytes - done));
  }
  return true;
}

void CompressedLine::visitStretches(Callback<int64_t, const Stretch &> visit) const {
  for (Range range = hull(extent(), original); range.size();) {
    Stretch stretch = stretchOf(range);
    visit(range.low, stretch);
    range.low = advanced(range.low, stretch.length * stretch.repeats);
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
      found = hull(
          found, {advanced(start, leading), advanced(start, stretch.length * stretch.repeats -
                                                                countTrailingZeros(stretch.cells, bytes) / cellBytes)});
  });
  return found;
}

Range CompressedLine::widen(Range known) const {
  int64_t head = headPoint().at[0];
  return hull(hull(known, written()), {head, head + 1});
}

} // namespace tmc::rt::rules
