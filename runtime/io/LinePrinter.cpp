#include "runtime/io/LinePrinter.h"

namespace tmc::rt {

LinePrinter::LinePrinter(Configuration &configuration, Escaping escaping)
    : configuration(configuration), escaping(escaping), cellBytes(configuration.program.cellBytes) {
  __builtin_memset(plainSymbols.entries, ByteMap::missing, ByteMap::size);
}

void LinePrinter::printCells(const uint8_t *cells, uint64_t count, uint64_t logIndex) {
  for (uint64_t done = 0; done < count;) {
    if (cellBytes == 1) {
      size_t wanted = min<uint64_t>(count - done, Writer::capacity / 4);
      size_t plain = translate(cells + done, reinterpret_cast<uint8_t *>(out.reserve(wanted)), wanted, plainSymbols);
      out.commit(plain);
      done += plain;
      if (plain == wanted)
        continue;
    }
    uint32_t symbol = loadCell(cells + done * cellBytes, cellBytes);
    Text spelling = configuration.alphabet.spell(symbol, logIndex + done++);
    if (symbol < ByteMap::size && spelling.size == 1 && !needsEscape(spelling[0], escaping))
      plainSymbols.entries[symbol] = spelling[0];
    out << Escaped{spelling, escaping};
  }
}

bool LinePrinter::isRepeatable(Stretch stretch) const {
  for (uint64_t cell = 0; cell < stretch.length; ++cell)
    if (configuration.alphabet.isLogged(loadCell(stretch.cells + cell * cellBytes, cellBytes)))
      return false;
  return true;
}

void LinePrinter::print(Stretch stretch, uint64_t logIndex) {
  constexpr size_t mostBytesOfCell = sizeof "\\u0000";
  if (stretch.repeats > 1 && stretch.length <= Writer::capacity / mostBytesOfCell && isRepeatable(stretch)) {
    char *word = out.reserve(stretch.length * mostBytesOfCell);
    printCells(stretch.cells, stretch.length, logIndex);
    return out.repeat(word, stretch.repeats - 1);
  }
  for (; stretch.repeats--; logIndex += stretch.length)
    printCells(stretch.cells, stretch.length, logIndex);
}

void LinePrinter::print(unsigned tape, Range range) {
  while (range.size()) {
    Stretch stretch = configuration.linearTape(tape)->stretchOf(range);
    print(stretch, Configuration::logIndex(tape, range.low));
    range.low = advanced(range.low, stretch.length * stretch.repeats);
  }
}

int64_t LinePrinter::findBlank(const LinearTape &line, Range range) const {
  constexpr uint64_t block = 3072;
  while (range.size()) {
    Stretch stretch = line.stretchOf(range);
    uint64_t filled = 0;
    while (filled + block <= stretch.length &&
           countNonBlank(stretch.cells + filled * cellBytes, block, cellBytes) == block)
      filled += block;
    while (filled < stretch.length && loadCell(stretch.cells + filled * cellBytes, cellBytes))
      ++filled;
    if (filled < stretch.length)
      return advanced(range.low, filled);
    range.low = advanced(range.low, stretch.length * stretch.repeats);
  }
  return range.high;
}

Range LinePrinter::outputOf(const LinearTape &line) const {
  return configuration.program.outputEndsAtBlank ? Range{0, findBlank(line, {0, INT64_MAX})} : line.written();
}

bool LinePrinter::fitsMemory(uint64_t cells) const {
  Memory &memory = configuration.memory;
  return cells <= memory.usedBytes() / cellBytes ||
         cells - memory.usedBytes() / cellBytes <= memory.remaining(min<uint64_t>(cells, 1 << 30)) / cellBytes;
}

} // namespace tmc::rt
