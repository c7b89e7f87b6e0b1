#include "runtime/engines/rules/Blocks.h"

namespace tmc::rt::rules {

Blocks::Blocks(const Configuration &configuration, Table &table, Heap &heap)
    : wall(configuration.program.wallKind == WallKind::None ? none : configuration.alphabet.size()),
      cellBits(max(bitWidth(wall == none ? configuration.alphabet.size() - 1 : wall), 1U)), table(table),
      bounces(configuration.program.wallKind == WallKind::Stay), storage(heap), slots(&vacancy) {}

void Blocks::resize(unsigned cells) {
  size = cells;
  storage = Vector<Transition>(storage.heap());
  slots = &vacancy;
  slotCount = 1;
  used = 0;
}

Word Blocks::pack(const uint32_t *nearest, int direction) const {
  Word word = 0;
  for (unsigned index = 0; index < size; ++index, nearest += direction)
    word |= Word{*nearest} << index * cellBits;
  return word;
}

Pair Blocks::open(const Stance &stance, Word ahead) const {
  Pair pair;
  pair.row = stance.row;
  pair.head = static_cast<int>(size - 1 + stance.facing);
  for (unsigned index = 0; index < size; ++index) {
    pair.cells[size - 1 - index] = cellOf(stance.facing == left ? ahead : stance.back, index);
    pair.cells[size + index] = cellOf(stance.facing == right ? ahead : stance.back, index);
  }
  return pair;
}

Stance Blocks::close(const Pair &pair, Word &written) const {
  unsigned facing = pair.head < 0 ? left : right;
  int inwards = facing == left ? 1 : -1;
  const uint32_t *nearest = pair.cells + pair.head + inwards;
  written = pack(nearest + ptrdiff_t{inwards} * size, inwards);
  return {pair.row, facing, pack(nearest, inwards)};
}

uint32_t Blocks::step(Pair &pair, uint64_t budget, uint32_t &period) {
  constexpr uint32_t mostSteps = 1 << 14, firstMark = 64;
  // Brent's method: each pair is compared with the one at the last power of two.
  Pair marked;
  marked.row = 0;
  uint32_t taken = 0, markedAt = 0;
  for (period = 0; !hasLeft(pair); ++taken) {
    bounce(pair);
    if (pair.row == marked.row && pair.head == marked.head) {
      unsigned same = 0;
      while (same < 2 * size && pair.cells[same] == marked.cells[same])
        ++same;
      period = same == 2 * size ? taken - markedAt : 0;
    }
    uint32_t &cell = pair.cells[pair.head];
    const Table::Entry *entry = cell == wall ? nullptr : table.find(pair.row, cell);
    if (!entry || period || taken == min<uint64_t>(budget, mostSteps))
      break;
    if (taken == max(2 * markedAt, firstMark)) {
      marked = pair;
      markedAt = taken;
    }
    cell = entry->write;
    pair.row = entry->next;
    pair.head += (entry->offset > 0) - (entry->offset < 0);
  }
  slowSteps += taken;
  return taken;
}

bool Blocks::grow() {
  constexpr size_t firstSlots = 32;
  size_t count = max(2 * slotCount, firstSlots);
  Vector<Transition> old(storage.heap());
  if (!old.reserve(count))
    return false;
  swap(old, storage);
  slots = storage.begin();
  slotCount = count;
  while (storage.size() < count)
    storage.push(vacancy);
  for (const Transition &transition : old)
    if (transition.from.row)
      slotOf(transition.from, transition.ahead) = transition;
  return true;
}

Transition *Blocks::compute(const Stance &stance, Word ahead) {
  // A machine that needs more than this is not one that compresses.
  constexpr size_t mostTransitions = 1 << 15;
  if (used == mostTransitions)
    resize(size);
  if (2 * (used + 1) > slotCount && !grow())
    return nullptr;
  ++used;
  Transition &transition = slotOf(stance, ahead) = {.from = stance, .ahead = ahead, .firstRule = none};
  Pair pair = open(stance, ahead);
  uint32_t period, steps = step(pair, unlimited, period);
  if (hasLeft(pair)) {
    transition.to = close(pair, transition.written);
    transition.steps = steps;
  }
  return &transition;
}

} // namespace tmc::rt::rules
