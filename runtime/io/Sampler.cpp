// Machines are periodic in time and space, so samples at even distances would show patterns that are not there.
// Each is taken at a random place in its slot or bin instead.
#include "runtime/io/Sampler.h"

#include "runtime/io/Samples.h"
#include "runtime/io/Writer.h"

namespace tmc::rt {
namespace {

void writeBytes(const void *bytes, size_t count) { out << Text{static_cast<const char *>(bytes), count}; }

[[gnu::always_inline]] inline uint64_t randomBelow(uint64_t bound, uint64_t &seed) {
  seed = seed * 6364136223846793005 + 1442695040888963407;
  return static_cast<__uint128_t>(seed) * bound >> 64;
}

void begin(SampleKind kind) { out << static_cast<char>(kind); }

bool isSameGroup(const uint8_t *a, const uint8_t *b, unsigned cellBytes) {
  using Word [[gnu::aligned(1), gnu::may_alias]] = uint32_t;
  uint32_t difference = 0;
  for (unsigned word = 0; word < groupCells * cellBytes / sizeof(Word); ++word)
    difference |= reinterpret_cast<const Word *>(a)[word] ^ reinterpret_cast<const Word *>(b)[word];
  return !difference;
}

/// Finds the cells of groups, in rising order.
class GroupReader {
public:
  GroupReader(const LinearTape &line, unsigned cellBytes) : line(line), cellBytes(cellBytes) {}

  /// Valid until the call after the next.
  const uint8_t *groupAt(int64_t position, int64_t end) {
    if (position + groupCells <= flat.high)
      return flatCells + (position - flat.low) * cellBytes;
    // A stretch that is this long is no word of a compressed tape, so it stays where it is.
    constexpr uint64_t longStretch = 256;
    if (Stretch stretch = line.stretchOf({position, end + groupCells}); stretch.length >= longStretch) {
      flat = {position, position + static_cast<int64_t>(stretch.length)};
      return flatCells = stretch.cells;
    }
    uint8_t *copy = copies[turn ^= 1];
    for (unsigned cell = 0; cell < groupCells; ++cell)
      storeCell(copy + cell * cellBytes, cellBytes, line.at({{position + cell}}));
    return copy;
  }

private:
  const LinearTape &line;
  unsigned cellBytes, turn = 0;
  Range flat{INT64_MIN, INT64_MIN};
  const uint8_t *flatCells = nullptr;
  alignas(uint32_t) uint8_t copies[2][groupCells * sizeof(uint32_t)];
};

} // namespace

void Sampler::writeLine(const LinearTape &line, Range extent) {
  unsigned cellBytes = configuration.program.cellBytes;
  uint64_t mostBins = max<uint64_t>(density / configuration.program.tapes, 1);
  uint64_t binCells = max<uint64_t>((extent.size() - 1) / mostBins + 1, groupCells);
  auto bins = static_cast<uint32_t>((extent.size() - 1) / binCells + 1);
  LineSample sample{configuration.steps, line.headPoint().at[0], extent.low, extent.high, binCells, bins, cellBytes};
  writeBytes(&sample, sizeof sample);

  GroupReader reader(line, cellBytes);
  const uint8_t *current = nullptr;
  uint32_t count = 0;
  uint64_t dice = seed;
  auto endRun = [&] {
    writeBytes(current, groupCells * cellBytes);
    writeBytes(&count, sizeof count);
    count = 0;
  };
  for (uint64_t start = 0; start < extent.size(); start += binCells, ++count) {
    uint64_t cell = start + randomBelow(min(binCells, extent.size() - start), dice);
    const uint8_t *group = reader.groupAt(extent.low + cell / groupCells * groupCells, extent.high);
    if (count && !isSameGroup(current, group, cellBytes))
      endRun();
    current = group;
  }
  endRun();
  seed = dice;
}

void Sampler::writeLines(bool searchesWholeTape) {
  if (namesStates) {
    Text name = configuration.stateName();
    name.size = min<size_t>(name.size, UINT8_MAX);
    begin(SampleKind::State);
    out << static_cast<char>(name.size) << name;
  }
  begin(SampleKind::Lines);
  for (unsigned tape = 0; tape < configuration.program.tapes; ++tape) {
    const LinearTape &line = *configuration.linearTape(tape);
    Range &extent = extents[tape];
    if (!extent.size())
      extent.low = extent.high = first ? line.headPoint().at[0] : 0;
    if (Range written = searchesWholeTape ? line.written() : Range{}; written.size())
      extent = {min(extent.low, written.low), max(extent.high, written.high)};
    extent = line.widen(extent);
    writeLine(line, extent);
  }
}

void Sampler::takeDueSample() {
  uint64_t steps = configuration.steps - first, length = slotSteps(steps, density);
  writeLines(/*searchesWholeTape=*/length != slotLength);
  slotLength = length;
  uint64_t nextSlot = (steps | (length - 1)) + 1;
  uint64_t next = nextSlot ? nextSlot + randomBelow(slotSteps(nextSlot, density), seed) : unlimited;
  due = first + min(next, unlimited - first);
}

void Sampler::writePlane() {
  size_t pointBytes = configuration.program.dimensions * sizeof(int64_t);
  configuration.plane()->forEachCell(/*readingOrder=*/true, [&](const Point &point, uint32_t symbol) {
    begin(SampleKind::Cell);
    writeBytes(point.at, pointBytes);
    writeBytes(&symbol, sizeof symbol);
  });
  begin(SampleKind::Head);
  writeBytes(configuration.tape(0).headPoint().at, pointBytes);
}

void Sampler::finish() {
  if (!density)
    return;
  Alphabet &alphabet = configuration.alphabet;
  for (uint32_t symbol = configuration.program.spellings.size; symbol < alphabet.size() && !alphabet.isLogged(symbol);
       ++symbol) {
    Text spelling = alphabet.spell(symbol, 0);
    begin(SampleKind::Spelling);
    out << static_cast<char>(spelling.size) << spelling;
  }
  configuration.plane() ? writePlane() : writeLines(/*searchesWholeTape=*/true);
  begin(SampleKind::End);
}

} // namespace tmc::rt
