// Remembers what the machine did inside a window of a few cells, from entering it to leaving it, and replays that in
// one look-up when the same state meets the same cells again. Take a binary counter and windows of four cells:
//
//   1 0 |0 0[0]0| _      The head enters in state INC. It counts in these cells for 40 steps, and then a carry takes
//   1[0]|0 0 0 0| _      it out on the left. That is a visit: (INC, place 2, 0000) -> (INC, place -1, 0000), 40 steps.
//   |1[0]0 0| 0 0 _      The next window lies around the head. When the counter is back at the right end, it meets
//                        0000 in INC again, and the 40 steps are a hash, a comparison and a store.
//
// Windows are aligned and overlap by half. A head that leaves one is in the middle of the next, so each visit is worth
// at least half a window of steps, however the machine wavers. The cache is direct-mapped, and a miss overwrites.
#include "runtime/engines/Engine.h"

namespace tmc::rt {
namespace {

/// The cache starts small, since touching a page costs as much as a hundred visits.
constexpr unsigned firstIndexBits = 8, mostIndexBits = 16;
constexpr uint32_t mostVisitSteps = 1 << 16;
/// The work of one call, in look-ups and recorded steps.
constexpr int64_t callEffort = 1 << 15;

/// A window is two of `Half`. A narrow one takes fewer steps at a time, but random data has few enough ways to fill it.
template <class Half>
class Windows final : public Engine {
public:
  using Engine::Engine;

  bool prepare() override;
  uint64_t advance(uint64_t budget) override;
  void release() override { visits.release(); }
  bool pacesItself() const override { return true; }
  double promise() const override;

private:
  static constexpr int half = sizeof(Half), windowCells = 2 * half;

  struct Cells {
    Half low, high;
  };
  struct Visit {
    Cells before, after;
    /// A row of the table, the head's place in the window and the wall's; 0 while unused.
    uint64_t situation;
    uint32_t nextRow, steps;
    /// The next window, relative to this one, and the head's place in that.
    int32_t shift;
    uint32_t nextPlace;
  };

  /// A head outside the middle half of a window moves to the neighbouring one.
  static int64_t shiftToCentre(int64_t place) { return (place - half / 2) & -half; }

  void record(Visit &visit, Cells before, uint32_t row, int place, int wall);
  uint64_t run(Registers &registers, uint64_t budget, uint64_t reach);

  Pages visits{configuration.memory};
  unsigned indexBits = 0;
  uint32_t columns = 0;
  uint64_t missesAtThisSize = 0, misses = 0, recordedSteps = 0;
};

template <class Half>
[[clang::minsize]] bool Windows<Half>::prepare() {
  if (!workshop.table.prepare())
    return false;
  // With other columns the table's rows have moved.
  if (!visits.size() || workshop.table.columns != columns) {
    columns = workshop.table.columns;
    indexBits = firstIndexBits;
    if (!visits.map(sizeof(Visit) << mostIndexBits) || !visits.pay(sizeof(Visit) << indexBits))
      visits.release();
  } else if (missesAtThisSize >> (indexBits - 1) && indexBits < mostIndexBits &&
             visits.pay(3 * sizeof(Visit) << indexBits)) {
    indexBits += 2;
    missesAtThisSize = 0;
  }
  return visits.size();
}

template <class Half>
void Windows<Half>::record(Visit &visit, Cells before, uint32_t row, int place, int wall) {
  uint8_t cells[windowCells];
  __builtin_memcpy(cells, &before, sizeof cells);
  uint32_t steps = 0;
  for (; steps < mostVisitSteps && place >= 0 && place < windowCells; ++steps) {
    const Table::Entry *entry = workshop.table.find(row, cells[place]);
    if (!entry || (place + entry->offset < wall && program.wallKind == WallKind::Fall))
      break;
    cells[place] = entry->write;
    place = max(place + entry->offset, wall);
    row = entry->next;
  }
  visit.before = before;
  __builtin_memcpy(&visit.after, cells, sizeof cells);
  visit.nextRow = row;
  visit.steps = steps;
  visit.shift = shiftToCentre(place);
  visit.nextPlace = place - visit.shift;
  ++missesAtThisSize;
  ++misses;
  recordedSteps += steps;
}

template <class Half>
double Windows<Half>::promise() const {
  // A hash, a load from the second-level cache and a store, each waiting for the last.
  constexpr uint64_t nanosecondsPerHit = 8;
  bool isWarming = misses > 0 && misses < (1 << mostIndexBits) / 2;
  return isWarming ? static_cast<double>(recordedSteps) / static_cast<double>(misses * nanosecondsPerHit) : 0;
}

template <class Half>
uint64_t Windows<Half>::advance(uint64_t budget) {
  uint64_t room = configuration.makeRoom();
  if (room < 2 * windowCells)
    return 0;
  Registers registers = configuration.lend();
  uint64_t taken = budget - run(registers, budget, room);
  configuration.reclaim(registers, taken, room);
  return taken;
}

/// Returns what remains of the budget. No cell further than `reach` from the head is used.
template <class Half>
uint64_t Windows<Half>::run(Registers &registers, uint64_t budget, uint64_t reach) {
  const Table &table = workshop.table;
  const int64_t position = configuration.flatLine(0)->head;
  uint8_t *const head = registers.heads[0], *const wallCell = registers.walls[0];
  const uint8_t *const lowest = head - reach, *const highest = head + reach - windowCells - 1;
  Visit *const cache = visits.template data<Visit>();
  const unsigned hashShift = 64 - indexBits;
  uint64_t place = position - shiftToCentre(position);
  uint8_t *window = head - place;
  uint32_t row = table.rowOf(registers.state);
  for (int64_t effort = callEffort; effort > 0 && window > lowest && window < highest; --effort) {
    Cells cells;
    __builtin_memcpy(&cells.low, window, half);
    __builtin_memcpy(&cells.high, window + half, half);
    int wall = wallCell >= window ? static_cast<int>(wallCell - window) : -1;
    uint64_t situation = row | place << 32 | static_cast<uint64_t>(wall + 1) << 40;
    uint64_t hash = cells.low * 0x9e3779b97f4a7c15 + cells.high * 0xc2b2ae3d27d4eb4f + situation * 0x165667b19e3779f9;
    Visit &visit = cache[hash >> hashShift];
    if (visit.situation != situation || visit.before.low != cells.low || visit.before.high != cells.high) [[unlikely]] {
      visit.situation = situation;
      record(visit, cells, row, static_cast<int>(place), wall);
      effort -= visit.steps;
    }
    if (!visit.steps || visit.steps > budget)
      break;
    budget -= visit.steps;
    row = visit.nextRow;
    place = visit.nextPlace;
    uint8_t *next = window + visit.shift;
    Cells after = visit.after;
    __builtin_memcpy(window, &after.low, half);
    __builtin_memcpy(window + half, &after.high, half);
    window = next;
  }
  registers.heads[0] = window + place;
  registers.state = table.stateOf(row);
  return budget;
}

} // namespace

TMC_DEFINE_ENGINE(tmcWindowsEngine, Windows<uint64_t>)
TMC_DEFINE_ENGINE(tmcNarrowWindowsEngine, Windows<uint32_t>)

} // namespace tmc::rt
