// Windows are aligned and overlap by half. A head that leaves one is in the middle of the next, so each visit is worth
// at least half a window of steps, however the machine wavers.
#include "runtime/engines/Windows.h"

namespace tmc::rt {
namespace {

/// The cache starts small, since touching a page costs as much as a hundred visits.
constexpr unsigned firstIndexBits = 8, mostIndexBits = 16;
constexpr uint32_t mostVisitSteps = 1 << 16;
/// The work of one call, in look-ups and recorded steps.
constexpr int64_t callEffort = 1 << 15;

} // namespace

template <class Half>
bool Windows<Half>::prepare(uint32_t symbols) {
  if (program.tapes > 1 || program.dimensions > 1 || program.cellBytes > 1 || !table.prepare(symbols))
    return false;
  if (!visits) {
    visits = reinterpret_cast<Visit *>(sys::map(sizeof(Visit) << mostIndexBits));
    indexBits = firstIndexBits;
  } else if (symbols != columns) {
    // The table's rows have moved.
    sys::clear(reinterpret_cast<uint8_t *>(visits), sizeof(Visit) << indexBits);
  }
  columns = symbols;
  if (missesAtThisSize >> (indexBits - 1) && indexBits < mostIndexBits) {
    indexBits += 2;
    missesAtThisSize = 0;
  }
  return visits;
}

template <class Half>
void Windows<Half>::record(Visit &visit, Cells before, uint32_t row, int place, int wall) {
  uint8_t cells[windowCells];
  __builtin_memcpy(cells, &before, sizeof cells);
  uint32_t steps = 0;
  for (; steps < mostVisitSteps && place >= 0 && place < windowCells; ++steps) {
    const Table::Entry *entry = table.find(row, cells[place]);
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
  constexpr uint64_t nanosecondsPerHit = 8;
  bool isWarming = misses > 0 && misses < (1 << mostIndexBits) / 2;
  return isWarming ? static_cast<double>(recordedSteps) / static_cast<double>(misses * nanosecondsPerHit) : 0;
}

template <class Half>
uint64_t Windows<Half>::run(Registers &registers, uint64_t left, int64_t position, uint64_t reach) {
  if (reach < 2 * windowCells)
    return left;
  uint8_t *const head = registers.heads[0], *const wallCell = registers.walls[0];
  const uint8_t *const lowest = head - reach, *const highest = head + reach - windowCells - 1;
  Visit *const cache = visits;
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
    if (!visit.steps || visit.steps > left)
      break;
    left -= visit.steps;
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
  return left;
}

template class Windows<uint32_t>;
template class Windows<uint64_t>;

} // namespace tmc::rt
