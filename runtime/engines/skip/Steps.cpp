#include "runtime/engines/skip/Steps.h"

namespace tmc::rt::skip {
namespace {

constexpr uint64_t mostSlots = 1 << 18;
/// A loop with fewer cells ahead of it does not use up a lane.
constexpr int64_t longSweep = 16;
constexpr int64_t effortOfAnEdge = 8;

/// Odd, so that all digits of a key count towards its slot.
uint64_t radixFor(uint32_t symbols) { return (symbols + uint64_t{2}) | 1; }

/// Visits the symbols that the action reads and leaves as they are.
void forEachKept(const Program &program, const Action &action, uint32_t symbols, Callback<uint32_t> visit) {
  View<uint32_t> listed = program[action.listed], write = program[action.write];
  if (!action.isComplement) {
    for (size_t index = 0; index < listed.size; ++index)
      if (!write.size || write[write.size == 1 ? 0 : index] == listed[index])
        visit(listed[index]);
    return;
  }
  for (uint32_t symbol = 0; symbol < symbols; ++symbol)
    if (listed.size && listed[0] == symbol)
      listed = listed.from(1);
    else if (!write.size || write[0] == symbol)
      visit(symbol);
}

} // namespace

Steps::Steps(Configuration &configuration, Pages &pages, uint64_t *masks)
    : symbols(configuration.alphabet.size()), radix(radixFor(symbols)), program(configuration.program), pages(pages),
      lanes(configuration.memory, masks, symbols) {}

Steps *Steps::create(Configuration &configuration, Pages &pages) {
  const Program &program = configuration.program;
  uint32_t symbols = configuration.alphabet.size();
  uint64_t stride = strideFor(program.tapes), keys = (program.states.size + uint64_t{1}) * stride;
  for (unsigned tape = 0; tape < program.tapes; ++tape)
    if (__builtin_mul_overflow(keys, radixFor(symbols), &keys))
      return nullptr;
  size_t slotBytes = stride;
  while (slotBytes < min(keys, mostSlots * stride))
    slotBytes *= 2;

  // What is always used comes first, so that a small machine touches one page or two.
  size_t trackBytes = program.tapes * sizeof(Track), maskWords = size_t{symbols} * program.tapes;
  size_t arrayBytes = roundUp(trackBytes + (maskWords + symbols) * sizeof(uint64_t), 64);
  if (!pages.map(arrayBytes + slotBytes + sizeof(Steps)) || !pages.pay(arrayBytes + sizeof(Steps)))
    return nullptr;
  auto *masks = reinterpret_cast<uint64_t *>(pages.data() + trackBytes);
  auto *steps = new (pages.data() + arrayBytes + slotBytes) Steps(configuration, pages, masks);
  steps->tracks = pages.data<Track>();
  steps->tallies = masks + maskWords;
  steps->slots = pages.data() + arrayBytes;
  steps->slotMask = slotBytes - 1;
  steps->rowKeys = keys / (program.states.size + uint64_t{1});
  return steps;
}

uint32_t Steps::ahead(unsigned tape, int64_t distance) const {
  int64_t position = tracks[tape].head + distance;
  return tracks[tape].at(program.wallKind == WallKind::Stay ? max(position, program.wall) : position);
}

int64_t Steps::fill(uint64_t row, uint64_t key) {
  uint32_t seen[mostTapes];
  for (unsigned tape = 0; tape < program.tapes; ++tape)
    seen[tape] = ahead(tape, 0);
  const Edge *edge = selectEdge(program, stateOf(row), seen);
  Step &step = slotOf(key);
  if (!edge || edge->prints || (!step.key && !pages.pay(sys::pageBytes)))
    return 0;
  step = {key, rowOf(edge->target), edge->sweeps ? Step::Loop : Step::Plain, 1, 1};
  for (unsigned tape = 0; tape < program.tapes; ++tape) {
    const Action &action = program[edge->actions][tape];
    step.acts()[tape] = {writtenSymbol(program, action, seen[tape]), static_cast<int16_t>(program[action.move][0])};
    step.kind = step.acts()[tape].write == seen[tape] ? step.kind : Step::Plain;
  }
  return effortOfAnEdge;
}

/// Whether it is a sweep with the loop's moves, that reads what its resting heads do.
bool Steps::isPartOf(const Edge &edge, Step &loop) const {
  for (unsigned tape = 0; tape < program.tapes; ++tape) {
    const Action &action = program[edge.actions][tape];
    if (program[action.move][0] != loop.acts()[tape].move ||
        (!loop.acts()[tape].move && !reads(program, action, ahead(tape, 0))))
      return false;
  }
  return edge.sweeps;
}

/// The edge that is taken after so many turns of the loop, if that is still part of it.
const Edge *Steps::edgeAhead(Step &loop, int64_t distance) const {
  uint32_t seen[mostTapes];
  for (unsigned tape = 0; tape < program.tapes; ++tape)
    seen[tape] = ahead(tape, distance * loop.acts()[tape].move);
  const Edge *edge = selectEdge(program, stateOf(loop.nextRow), seen);
  return edge && isPartOf(*edge, loop) ? edge : nullptr;
}

/// Whether the cells after so many turns pass the lanes of `sweep`, or without one the drafts.
bool Steps::passes(Step &loop, int64_t distance, Step *sweep) {
  for (unsigned tape = 0; tape < program.tapes; ++tape)
    if (int move = loop.acts()[tape].move;
        move &&
        lanes.masksOf(tape)[ahead(tape, distance * move)] >> (sweep ? sweep->acts()[tape].lane : Lanes::most) & 1)
      return false;
  return true;
}

/// Each head is to find its own stop, so the symbols that they pass must be allowed in every combination. That holds
/// for one edge, and then each tape in turn takes in what the other edges allow.
void Steps::draftStops(Step &loop) {
  View<Action> actions = program[edgeAhead(loop, 0)->actions];
  for (unsigned tape = 0; tape < program.tapes; ++tape) {
    uint64_t *masks = lanes.masksOf(tape);
    for (uint32_t symbol = 0; symbol < symbols; ++symbol)
      masks[symbol] |= Lanes::draft;
    forEachKept(program, actions[tape], symbols, [&](uint32_t symbol) { masks[symbol] &= ~Lanes::draft; });
  }
  for (unsigned tape = 0; tape < program.tapes; ++tape)
    if (loop.acts()[tape].move)
      widenDraft(loop, tape);
}

/// Sweeps are disjoint, so a symbol is allowed with all that the other heads pass if the edges that keep it add up to
/// as many combinations.
void Steps::widenDraft(Step &loop, unsigned tape) {
  // Zero if they are too many to count.
  auto countCombinations = [&](const Edge *edge) {
    uint64_t product = 1;
    for (unsigned other = 0; other < program.tapes; ++other) {
      if (other == tape || !loop.acts()[other].move)
        continue;
      uint64_t count = 0;
      forEachKept(program, edge ? program[edge->actions][other] : Action{.isComplement = true}, symbols,
                  [&](uint32_t symbol) { count += !(lanes.masksOf(other)[symbol] & Lanes::draft); });
      product = __builtin_mul_overflow(product, count, &count) ? 0 : count;
    }
    return product;
  };
  uint64_t all = countCombinations(nullptr);
  __builtin_memset(tallies, 0, symbols * sizeof *tallies);
  for (const Edge &edge : program[program[program.states][stateOf(loop.nextRow)].edges])
    if (uint64_t count = all && isPartOf(edge, loop) ? countCombinations(&edge) : 0)
      forEachKept(program, program[edge.actions][tape], symbols, [&](uint32_t symbol) {
        tallies[symbol] += count;
        if (tallies[symbol] == all)
          lanes.masksOf(tape)[symbol] &= ~Lanes::draft;
      });
}

bool Steps::findLanes(Step &loop) {
  for (int64_t distance = 1; distance < longSweep; ++distance)
    if (!passes(loop, distance, nullptr))
      return false;
  for (unsigned tape = 0; tape < program.tapes; ++tape) {
    uint32_t lane = loop.acts()[tape].move ? lanes.adoptDraft(tape) : 0;
    if (lane == none)
      return false;
    loop.acts()[tape].lane = lane;
  }
  return true;
}

int64_t Steps::promote(Step &loop) {
  loop.wait = loop.patience = min(4 * loop.patience, 1 << 14);
  // The lanes are also filed under a key for all symbols, where the state's other loops find them.
  uint64_t key = 0;
  for (unsigned tape = 0; tape < program.tapes; ++tape)
    key = key * radix + (loop.acts()[tape].move ? symbols + (loop.acts()[tape].move > 0) : ahead(tape, 0));
  unsigned stride = strideFor(program.tapes);
  key = key * stride + loop.nextRow;
  Step &shared = slotOf(key);
  if (shared.key == key && passes(loop, 0, &shared)) {
    for (unsigned tape = 0; tape < program.tapes; ++tape)
      loop.acts()[tape].lane = shared.acts()[tape].lane;
    loop.kind = Step::Sweep;
    return effortOfAnEdge;
  }

  for (int64_t distance = 1; distance < longSweep; ++distance)
    if (!edgeAhead(loop, distance))
      return distance * effortOfAnEdge;
  draftStops(loop);
  bool hasLanes = findLanes(loop);
  lanes.dropDrafts(program.tapes);
  int64_t effort = longSweep * effortOfAnEdge + int64_t{symbols} * program.tapes;
  if (!hasLanes)
    return effort;
  loop.kind = Step::Sweep;
  if (&shared != &loop && (shared.key || pages.pay(sys::pageBytes))) {
    __builtin_memcpy(&shared, &loop, stride);
    shared.key = key;
  }
  return effort;
}

} // namespace tmc::rt::skip
