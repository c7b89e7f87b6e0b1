#include "runtime/io/RunPrinter.h"

namespace tmc::rt {
namespace {

Text bytesOf(const uint8_t *cells, size_t size) { return {reinterpret_cast<const char *>(cells), size}; }

/// The same cells, as repeats of the shortest word.
Stretch shorten(Stretch stretch, unsigned cellBytes) {
  Text bytes = bytesOf(stretch.cells, stretch.length * cellBytes);
  uint64_t root = 1;
  while (stretch.length % root || bytes.from(root * cellBytes) != bytes.first(bytes.size - root * cellBytes))
    ++root;
  return {stretch.cells, root, stretch.length / root * stretch.repeats};
}

} // namespace

void RunPrinter::endWord() {
  if (inPlainWord && json)
    out << "\",1]";
  inPlainWord = false;
}

/// Whatever is not a power joins the cells before it in one word.
void RunPrinter::print(Stretch stretch, uint64_t logIndex, bool asPower) {
  if (asPower || !inPlainWord) {
    endWord();
    out << (isFirst ? "" : json ? "," : " ") << (json ? "[\"" : asPower && stretch.length > 1 ? "(" : "");
  }
  isFirst = false;
  inPlainWord = !asPower;
  cells.print({stretch.cells, stretch.length, asPower ? 1 : stretch.repeats}, logIndex);
  if (asPower)
    out << (json ? "\"," : stretch.length > 1 ? ")^" : "^") << stretch.repeats << (json ? "]" : "");
  constexpr uint64_t bytesOfExponent = 8;
  written += stretch.length + (asPower ? bytesOfExponent : 0);
}

void RunPrinter::printPending() {
  constexpr uint64_t leastCellsSaved = 4;
  if (repeats)
    print({word, length, repeats}, 0, (repeats - 1) * length >= leastCellsSaved);
  repeats = 0;
}

void RunPrinter::add(Stretch stretch, uint64_t logIndex) {
  if (!stretch.length || !stretch.repeats)
    return;
  if (stretch.length > longestRepeatedWord || !cells.isRepeatable(stretch)) {
    printPending();
    return print(stretch, logIndex, stretch.repeats > 1 && cells.isRepeatable(stretch));
  }
  stretch = shorten(stretch, cellBytes);
  if (bytesOf(stretch.cells, stretch.length * cellBytes) != bytesOf(word, length * cellBytes)) {
    printPending();
    length = stretch.length;
    __builtin_memcpy(word, stretch.cells, length * cellBytes);
  }
  repeats += stretch.repeats;
}

int64_t RunPrinter::add(unsigned tape, Range range, uint64_t mostBytes) {
  auto take = [&](Stretch stretch) {
    add(stretch, Configuration::logIndex(tape, range.low));
    range.low = advanced(range.low, stretch.length * stretch.repeats);
  };
  while (range.size() && written < mostBytes) {
    Stretch stretch = configuration.linearTape(tape)->stretchOf(range);
    if (stretch.repeats == 1) {
      Repetition found = findRepetition(stretch.cells, stretch.length, cellBytes);
      take({stretch.cells, found.before, 1});
      stretch = {stretch.cells + found.before * cellBytes, found.length, found.repeats};
    }
    take(stretch);
  }
  return range.low;
}

void RunPrinter::end() {
  printPending();
  endWord();
  isFirst = true;
  written = 0;
}

} // namespace tmc::rt
