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

void LinePrinter::printText(unsigned tape, Range range) {
  while (range.size()) {
    Stretch stretch = configuration.linearTape(tape)->stretchOf(range);
    // A short word is printed many copies at a time.
    alignas(uint32_t) uint8_t copies[1024];
    size_t bytes = stretch.length * cellBytes,
           atOnce = max<size_t>(min<uint64_t>(stretch.repeats, sizeof copies / bytes), 1);
    for (size_t index = 0; atOnce > 1 && index < atOnce * bytes; ++index)
      copies[index] = index < bytes ? stretch.cells[index] : copies[index - bytes];
    while (uint64_t repeats = min<uint64_t>(stretch.repeats, atOnce)) {
      printCells(atOnce > 1 ? copies : stretch.cells, repeats * stretch.length,
                 Configuration::logIndex(tape, range.low));
      stretch.repeats -= repeats;
      range.low += repeats * stretch.length;
    }
  }
}

Range LinePrinter::outputOf(const LinearTape &line) const {
  if (!configuration.program.outputEndsAtBlank)
    return line.written();
  constexpr uint64_t block = 3072;
  for (int64_t end = 0;;) {
    Stretch stretch = line.stretchOf({end, INT64_MAX});
    uint64_t filled = 0;
    while (filled + block <= stretch.length &&
           countNonBlank(stretch.cells + filled * cellBytes, block, cellBytes) == block)
      filled += block;
    while (filled < stretch.length && loadCell(stretch.cells + filled * cellBytes, cellBytes))
      ++filled;
    if (filled < stretch.length)
      return {0, end + static_cast<int64_t>(filled)};
    end += static_cast<int64_t>(stretch.length * stretch.repeats);
  }
}

} // namespace tmc::rt
