// The machine as it looks when a few cells count as one symbol, a block, and the block behind the head counts as part
// of the state. With blocks of two cells:
//
//   ... 11 [01 B> 10] 10 ...     A stance, (B, facing right, 01), and the block ahead of it make up a pair.
//   ... 11  00 [01 B> 10] ...    The head leaves the pair on the right after some steps: that is a transition.
//
// This one ends in the stance in which it began, so it would cross any number of blocks 10 alike.
#pragma once

#include "runtime/engines/Table.h"
#include "runtime/support/Heap.h"

namespace tmc::rt::rules {

/// Cells packed into bits, the one nearest to the head lowest.
using Word = uint64_t;

constexpr unsigned mostBlockCells = 32;
/// The sides of the head.
constexpr unsigned left = 0, right = 1;

/// The head is on the first cell of the next block on the side that it faces.
struct Stance {
  /// A row of the Table.
  uint32_t row, facing;
  Word back;

  bool operator==(const Stance &) const = default;
};

/// Two blocks, cell by cell from the left, with the head among them.
struct Pair {
  uint32_t row;
  int head;
  uint32_t cells[2 * mostBlockCells];
};

struct Transition {
  Stance from;
  Word ahead;
  Stance to;
  /// The block that is left behind.
  Word written;
  /// Zero if the head does not soon leave the pair.
  uint32_t steps;
  /// The newest rule that starts with this transition, or `none`.
  uint32_t firstRule;
};

class Blocks {
public:
  Blocks(const Configuration &configuration, Table &table, Heap &heap);

  unsigned largestSize() const { return min(64 / cellBits, mostBlockCells); }
  /// Sets the cells of a block, and forgets all transitions.
  void resize(unsigned cells);
  uint32_t cellOf(Word word, unsigned index) const { return word >> index * cellBits & ((Word{1} << cellBits) - 1); }
  /// Cells of a flat line, at most largestSize() of them, for that side of the head.
  Word pack(const uint8_t *cells, uint32_t length, unsigned cellBytes, unsigned side) const {
    Word word = 0;
    for (unsigned cell = 0; cell < length; ++cell)
      word |= Word{loadCell(cells + cell * cellBytes, cellBytes)}
              << (side == right ? cell : length - 1 - cell) * cellBits;
    return word;
  }

  Pair open(const Stance &stance, Word ahead) const;
  bool hasLeft(const Pair &pair) const { return static_cast<unsigned>(pair.head) >= 2 * size; }
  /// A head is let through a wall and then put back, since the wall may be in the next pair.
  void bounce(Pair &pair) const { pair.head += bounces && pair.cells[pair.head] == wall; }
  /// For a pair that the head has left.
  Stance close(const Pair &pair, Word &written) const;
  /// Steps until the head leaves or is stuck, up to a limit, and returns how many. If it comes upon a cycle, it stops
  /// and sets the `period`.
  uint32_t step(Pair &pair, uint64_t budget, uint32_t &period);

  /// Valid until the next call. Null if there is no memory.
  Transition *find(const Stance &stance, Word ahead) {
    Transition &slot = slotOf(stance, ahead);
    return slot.from.row ? &slot : compute(stance, ahead);
  }

  /// The symbol of the cells beyond a wall, or `none`.
  const uint32_t wall;
  const unsigned cellBits;
  unsigned size = 0;
  /// Counts the steps that were taken one by one.
  uint64_t slowSteps = 0;

private:
  Transition &slotOf(const Stance &stance, Word ahead) {
    constexpr uint64_t odd = 0x9e3779b97f4a7c15;
    for (size_t index = ((stance.back * odd + stance.row + stance.facing) * odd + ahead) * odd >> 40;; ++index)
      if (Transition &slot = slots[index & (slotCount - 1)];
          !slot.from.row || (slot.from == stance && slot.ahead == ahead))
        return slot;
  }
  Transition *compute(const Stance &stance, Word ahead);
  bool grow();
  Word pack(const uint32_t *nearest, int direction) const;

  Table &table;
  bool bounces;
  Vector<Transition> storage;
  /// A hash table, which is `vacancy` until there is storage.
  Transition *slots, vacancy{};
  size_t slotCount = 1, used = 0;
};

} // namespace tmc::rt::rules
