// One side of a compressed tape: runs of equal blocks, the nearest on top.
//
// Only what the head comes near is converted. Under the runs of whole blocks lie those of earlier block sizes, under
// them the cells that are still on the flat line, and then blanks or a wall without end.
#pragma once

#include "runtime/engines/rules/Blocks.h"

namespace tmc::rt::rules {

template <class Count>
struct Repeat {
  Word word;
  /// The cells of the word.
  uint32_t length;
  /// Zero for the run that has no end.
  Count count;

  bool isEndless() const { return count == 0; }
};

/// The cells of a line that lie under a stack.
struct FlatRest {
  const Line *line = nullptr;
  int64_t next = 0, direction = 0;
  uint64_t cells = 0;

  uint32_t at(uint64_t index) const { return line->at(next + direction * static_cast<int64_t>(index)); }
  void skip(uint64_t count) {
    count = min(count, cells);
    next += direction * static_cast<int64_t>(count);
    cells -= count;
  }
  /// How many of the cells, up to a limit, are sure to equal the one `period` before. That one must be the line's.
  uint64_t repeating(unsigned period, uint64_t mostCells) const;
};

template <class Count>
class Stack {
public:
  Stack(const Blocks &blocks, Heap &heap, uint32_t filler) : runs(heap), filler(filler), blocks(blocks) {}

  /// Makes the top `depth` runs whole blocks, or as many as there are. False if that takes more memory than there is.
  bool reach(size_t depth) {
    if (!runs.reserve(depth + spare))
      return false;
    while (ready() < depth && !(ready() && runs[0].isEndless()))
      convertRun();
    return true;
  }
  /// The runs on top that are of whole blocks.
  size_t ready() const { return runs.size() - unready; }
  Repeat<Count> &top(size_t depth = 0) const { return runs.top(depth); }

  // After reach(1), a run may be popped and one pushed.
  void pop() {
    runs.pop();
    if (!ready())
      convertRun();
  }
  void popBlock() {
    if (top().count == 1)
      pop();
    else if (!top().isEndless())
      top().count.nudge(-1);
  }
  void pushBlock(Word word) {
    if (top().word != word)
      runs.push({word, blocks.size, 1});
    else if (!top().isEndless())
      top().count.nudge(1);
  }
  void push(Word word, const Count &count) {
    if (top().word != word)
      runs.push({word, blocks.size, count});
    else if (!top().isEndless())
      top().count += count;
  }

  /// Before the size of blocks changes. Then runs of any length can be added with `pushUnready`.
  void unblock() {
    if (runs.size() && runs[0].isEndless())
      runs.erase(0);
    unready = runs.size();
  }
  void pushUnready(const Repeat<Count> &run) {
    runs.push(run);
    unready = runs.size();
  }
  /// Takes `count` cells off a stack that has no runs of whole blocks.
  Word takeCells(unsigned count) {
    Word word = peek(count);
    skip(count);
    splitAtPhase();
    return word;
  }

  /// Writes out the nearest cells, with long runs cut short, and returns how many.
  size_t sample(uint16_t *cells, size_t most) const {
    size_t count = 0;
    for (size_t depth = 0; depth < runs.size() && count < most; ++depth) {
      const Repeat<Count> &run = top(depth);
      for (unsigned copy = 0; Count(copy) < run.count && copy * run.length < 2 * mostBlockCells; ++copy)
        for (unsigned index = 0; index < run.length && count < most; ++index)
          cells[count++] = blocks.cellOf(run.word, index);
    }
    for (uint64_t index = 0; index < flat.cells && count < most; ++index)
      cells[count++] = flat.at(index);
    return count;
  }

  Vector<Repeat<Count>> runs;
  FlatRest flat;
  /// The symbol beyond the rest.
  const uint32_t filler;
  /// Room for a run to be split, converted and pushed.
  static constexpr size_t spare = 4;

private:
  /// The next cells under the runs that are ready.
  Word peek(unsigned count) const {
    Word word = 0;
    unsigned filled = 0;
    auto append = [&](uint32_t symbol) { word |= Word{symbol} << filled++ * blocks.cellBits; };
    for (size_t index = unready, cell = phase; index-- && filled < count;)
      for (unsigned copy = 0; Count(copy) < runs[index].count && filled < count; ++copy, cell = 0)
        for (; cell < runs[index].length && filled < count; ++cell)
          append(blocks.cellOf(runs[index].word, cell));
    for (uint64_t index = 0, missing = count - filled; index < missing; ++index)
      append(index < flat.cells ? flat.at(index) : filler);
    return word;
  }

  void skip(unsigned count) {
    for (phase += count; unready && phase >= runs[unready - 1].length;) {
      Repeat<Count> &run = runs[unready - 1];
      phase -= run.length;
      run.count.nudge(-1);
      if (run.count == 0)
        runs.erase(--unready);
    }
    if (!unready) {
      flat.skip(phase);
      phase = 0;
    }
  }

  void splitAtPhase() {
    if (!phase)
      return;
    Repeat<Count> rest{runs[unready - 1].word >> phase * blocks.cellBits, runs[unready - 1].length - phase, 1};
    skip(rest.length);
    runs.insert(unready++, rest);
  }

  /// Adds a run under those that are ready.
  [[gnu::noinline]] void convertRun() {
    unsigned size = blocks.size, alike = 0;
    Repeat<Count> run{peek(size), size, 0};
    // These bound the time, at the price of two runs of one word. Blanks may lie on pages that have never been touched.
    constexpr uint64_t mostRounds = 1024;
    uint64_t mostCells = run.word ? 1 << 20 : 1 << 14;
    for (uint64_t round = 0; round < mostRounds && peek(size) == run.word; ++round) {
      if (!unready && !flat.cells) {
        run.count = 0;
        break;
      }
      size_t source = unready;
      skip(size);
      run.count.nudge(1);
      // The blocks in a row that came from one source.
      alike = source == unready ? alike + 1 : 0;
      if (!unready && alike) {
        uint64_t more = flat.repeating(size, mostCells) / size;
        flat.skip(more * size);
        run.count.nudge(static_cast<int64_t>(more));
        round += more * size * mostRounds / mostCells;
      } else if (unready && alike == runs[unready - 1].length) {
        // They took `size` copies of its word and ended at the phase where they began, so the rest go the same way.
        Count &copies = runs[unready - 1].count, laps = copies - 1;
        copies = laps.divideBy(size) + 1;
        run.count += laps * alike;
      }
    }
    splitAtPhase();
    runs.insert(unready, run);
  }

  const Blocks &blocks;
  /// The runs at the bottom that have yet to be converted, and the cells already taken from the uppermost.
  size_t unready = 0;
  unsigned phase = 0;
};

} // namespace tmc::rt::rules
