// Machines are periodic in time and space, so samples at even distances would show patterns that are not there.
// Each is taken at a random place in its slot or bin instead.
#include "runtime/Sampler.h"

#include "runtime/Samples.h"
#include "runtime/Writer.h"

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

/// Follows the cells that are not blank outwards, across short gaps.
void widen(Range &extent, const Line &line) {
  constexpr int64_t gap = 64;
  extent = {min(extent.low, line.head), max(extent.high, line.head + 1)};
  for (int64_t at = extent.low - 1; at >= extent.low - gap; --at)
    if (line.at(at))
      extent.low = at;
  for (int64_t at = extent.high; at < extent.high + gap; ++at)
    if (line.at(at))
      extent.high = at + 1;
}

} // namespace

void Sampler::writeLine(const Line &line, Range extent) {
  unsigned cellBytes = configuration.program.cellBytes;
  uint64_t mostBins = max<uint64_t>(density / configuration.program.tapes, 1);
  uint64_t binCells = max<uint64_t>((extent.size() + mostBins - 1) / mostBins, groupCells);
  auto bins = static_cast<uint32_t>((extent.size() + binCells - 1) / binCells);
  LineSample sample{configuration.steps, line.head, extent.low, extent.high, binCells, bins, cellBytes};
  writeBytes(&sample, sizeof sample);

  // The last group may reach past the cells held, into the tape's padding.
  const uint8_t *first = line.cell(extent.low), *current = nullptr;
  uint32_t count = 0;
  uint64_t dice = seed;
  auto endRun = [&] {
    writeBytes(current, groupCells * cellBytes);
    writeBytes(&count, sizeof count);
    count = 0;
  };
  for (uint64_t start = 0; start < extent.size(); start += binCells, ++count) {
    uint64_t cell = start + randomBelow(min(binCells, extent.size() - start), dice);
    const uint8_t *group = first + cell / groupCells * groupCells * cellBytes;
    if (count && !isSameGroup(current, group, cellBytes))
      endRun();
    current = group;
  }
  endRun();
  seed = dice;
}

void Sampler::writeLines(bool searchesWholeTape) {
  begin(SampleKind::Lines);
  for (unsigned tape = 0; tape < configuration.program.tapes; ++tape) {
    const Line &line = configuration.lines[tape];
    Range &extent = extents[tape];
    if (searchesWholeTape) {
      Range written = line.written();
      extent = {min(extent.low, written.low), max(extent.high, written.high)};
    }
    widen(extent, line);
    writeLine(line, extent);
  }
}

void Sampler::takeDueSample() {
  uint64_t steps = configuration.steps, length = slotSteps(steps, density);
  writeLines(/*searchesWholeTape=*/length != slotLength);
  slotLength = length;
  uint64_t nextSlot = (steps | (length - 1)) + 1;
  due = nextSlot ? nextSlot + randomBelow(slotSteps(nextSlot, density), seed) : unlimited;
}

void Sampler::writePlane() {
  size_t pointBytes = configuration.program.dimensions * sizeof(int64_t);
  configuration.plane.forEachCell(/*readingOrder=*/true, [&](const Point &point, uint32_t symbol) {
    begin(SampleKind::Cell);
    writeBytes(point.at, pointBytes);
    writeBytes(&symbol, sizeof symbol);
  });
  begin(SampleKind::Head);
  writeBytes(configuration.headOf(0).at, pointBytes);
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
  configuration.isPlane() ? writePlane() : writeLines(/*searchesWholeTape=*/true);
  begin(SampleKind::End);
}

} // namespace tmc::rt
