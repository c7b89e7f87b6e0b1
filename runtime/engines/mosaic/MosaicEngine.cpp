// Remembers what the machine does in a block of a plane, from entering it to leaving it, and replays that in one
// look-up.
//
// A turmite's cells are as good as random, so only the smallest blocks recur: a visit to two by two cells is two steps
// on average, and there are a few hundred different ones. What is left to win is latency. A visit would wait for its
// block, and then for the entry that says which block is next. So all four neighbours are loaded while the entry is,
// and the entry only picks one of them.
#include "runtime/engines/Engine.h"
#include "runtime/engines/mosaic/Mosaic.h"

namespace tmc::rt::mosaic {
namespace {

/// The steps of one call, and what it costs in such steps to work one out.
constexpr int64_t callEffort = 1 << 19, recordingEffort = 64;

/// There is a row of these for each state and cell of a block, with a column for each block.
struct Visit {
  /// Where the next block lies among the four neighbours: above, right, below and left, in 16 bits each.
  uint8_t shift;
  /// 0 until it has been recorded.
  uint8_t steps;
  /// In blocks of the mosaic.
  int16_t move;
  Block after;
  uint16_t nextRow;
};

/// A visit names a row in 16 bits, by a unit that is a shift away from bytes.
constexpr size_t rowUnit = 512, rowUnits = 257 * sizeof(Visit) / rowUnit + 1, mostRows = (1 << 16) / rowUnits;

struct Cursor {
  Block *block;
  size_t row;
  int64_t budget;
};

/// Replays visits up to one that is not known, or is longer than the budget.
template <bool MovesToNeighbours>
[[gnu::noinline]] void replay(Cursor &cursor, const uint8_t *table) {
  Block *block = cursor.block;
  size_t row = cursor.row;
  int64_t budget = cursor.budget, move = 0;
  for (size_t content = *block;;) {
    // Hidden from the compiler, so that the move is added by the loads themselves.
    const Block *above = block - Mosaic::stride, *level = block, *below = block + Mosaic::stride;
    const auto *visits = reinterpret_cast<const Visit *>(table + row * rowUnit);
    asm("" : "+r"(above), "+r"(level), "+r"(below), "+r"(visits));
    uint64_t neighbours = 0;
    if constexpr (MovesToNeighbours) {
      uint64_t low = above[move] | uint64_t{level[move + 1]} << 16;
      uint64_t high = uint64_t{below[move]} << 32 | uint64_t{level[move - 1]} << 48;
      asm("" : "+r"(low), "+r"(high));
      neighbours = low | high;
    }
    block += move;
    const Visit &visit = visits[content];
    if (static_cast<uint64_t>(visit.steps - 1) >= static_cast<uint64_t>(budget))
      break;
    budget -= visit.steps;
    row = visit.nextRow;
    move = visit.move;
    unsigned shift = visit.shift;
    *block = visit.after;
    content = MovesToNeighbours ? static_cast<Block>(neighbours >> shift) : block[move];
  }
  cursor = {block, row, budget};
}

class MosaicEngine final : public Engine {
public:
  explicit MosaicEngine(Workshop &workshop);

  bool prepare() override;
  uint64_t advance(uint64_t budget) override;
  void release() override { pages.release(); }
  bool pacesItself() const override { return true; }

private:
  Mosaic &mosaic() const { return *pages.data<Mosaic>(); }
  uint8_t *table() const { return pages.data() + sizeof(Mosaic); }
  size_t rowOf(uint32_t state, unsigned cell) const { return (state * mosaic().packing.cells() + cell) * rowUnits; }
  bool record(Cursor &cursor);

  Pages pages{configuration.memory};
  uint32_t symbols = 0;
  /// The longest move, where a diagonal one counts double.
  int64_t reach = 0;
};

[[gnu::cold]] MosaicEngine::MosaicEngine(Workshop &workshop) : Engine(workshop) {
  for (const State &state : program[program.states])
    for (const Edge &edge : program[state.edges]) {
      View<int32_t> move = program[program[edge.actions][0].move];
      reach = max<int64_t>(reach, __builtin_llabs(move[0]) + __builtin_llabs(move[1]));
    }
}

[[gnu::cold]] bool MosaicEngine::prepare() {
  if (pages.size() && symbols == configuration.alphabet.size())
    return true;
  symbols = configuration.alphabet.size();
  Packing packing(symbols);
  uint64_t rows = uint64_t{program.states.size} * packing.cells();
  if (reach <= Mosaic::longestMove && rows <= mostRows && pages.map(sizeof(Mosaic) + rows * rowUnits * rowUnit) &&
      pages.pay(sizeof(Mosaic)))
    return new (pages.data()) Mosaic(*configuration.plane(), packing);
  release();
  return false;
}

/// Takes a visit step by step, and notes it if it leaves the block. False if it could take no step.
bool MosaicEngine::record(Cursor &cursor) {
  const Packing packing = mosaic().packing;
  auto situation = static_cast<uint32_t>(cursor.row / rowUnits);
  uint32_t state = situation / packing.cells(), cells = *cursor.block - 1;
  int x = static_cast<int>(situation % packing.width), y = static_cast<int>(situation / packing.width % packing.height);
  auto isInside = [&] { return x >= 0 && x < packing.width && y >= 0 && y < packing.height; };
  uint8_t steps = 0;
  for (; steps < min<int64_t>(cursor.budget, UINT8_MAX) && isInside(); ++steps) {
    unsigned shift = (y * packing.width + x) * packing.bits;
    uint32_t seen = cells >> shift & ((1 << packing.bits) - 1);
    const Edge *edge = selectEdge(program, state, &seen);
    if (!edge || edge->prints)
      break;
    const Action &action = program[edge->actions][0];
    cells ^= (seen ^ writtenSymbol(program, action, seen)) << shift;
    x += program[action.move][0];
    y += program[action.move][1];
    state = edge->target;
  }
  int across = x >> packing.width / 2, down = y >> packing.height / 2;
  Visit visit{
      static_cast<uint8_t>(16 * (across ? 2 - across : 1 + down)), steps,
      static_cast<int16_t>(down * Mosaic::stride + across), static_cast<Block>(cells + 1),
      static_cast<uint16_t>(rowOf(state, (y & (packing.height - 1)) * packing.width + (x & (packing.width - 1))))};
  if (!isInside() && pages.pay(sys::pageBytes))
    reinterpret_cast<Visit *>(table() + cursor.row * rowUnit)[*cursor.block] = visit;
  *cursor.block = visit.after;
  cursor = {cursor.block + visit.move, visit.nextRow, cursor.budget - steps};
  return steps;
}

uint64_t MosaicEngine::advance(uint64_t budget) {
  Mosaic::Place head = mosaic().open();
  Cursor cursor{head.block, rowOf(configuration.state, head.cell),
                static_cast<int64_t>(min<uint64_t>(budget, callEffort))};
  uint64_t taken = 0;
  for (bool goesOn = true; goesOn && cursor.budget > 0;) {
    int64_t before = cursor.budget;
    (reach <= 1 ? replay<true> : replay<false>)(cursor, table());
    int64_t replayed = before - cursor.budget;
    goesOn = *cursor.block ? record(cursor) : mosaic().fetch(cursor.block);
    int64_t recorded = before - replayed - cursor.budget;
    taken += replayed + recorded;
    cursor.budget -= recorded * recordingEffort;
  }
  size_t situation = cursor.row / rowUnits, cells = mosaic().packing.cells();
  mosaic().close({cursor.block, static_cast<unsigned>(situation % cells)});
  configuration.state = situation / cells;
  configuration.steps += taken;
  return taken;
}

} // namespace

TMC_DEFINE_ENGINE(tmcMosaicEngine, MosaicEngine)

} // namespace tmc::rt::mosaic
