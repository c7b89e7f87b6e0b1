#include "tools/tmc/decide/giants/GiantRun.h"

#include <algorithm>

namespace tmc::decide {
namespace {

using namespace rt::rules;

/// Plenty for the steps of a run that may not end.
constexpr size_t reportedBits = 1024;
/// Arithmetic on a larger count takes too long to be interrupted.
constexpr size_t mostCountBits = 1 << 24;

} // namespace

GiantRun::GiantRun(rt::Configuration &configuration, size_t composingBits)
    : configuration(configuration), composingBits(composingBits), table(configuration), simulator(configuration, table),
      reportedSteps(Integer::ofUnsigned(configuration.steps)), isLoaded(load(*configuration.linearTape(0))) {}

bool GiantRun::load(const rt::LinearTape &line) {
  int64_t head = line.headPoint().at[0];
  rt::Range written = line.written();
  const rt::Program &program = configuration.program;
  loadSide(line, {program.wallKind == rt::WallKind::None ? std::min(written.low, head) : program.wall, head}, left);
  loadSide(line, {head, std::max(written.high, head)}, right);
  std::ranges::reverse(simulator.sides[right].runs);
  simulator.steps = reportedSteps;
  return table.prepare() && !simulator.heap.hasFailed && simulator.start(table.rowOf(configuration.state));
}

void GiantRun::loadSide(const rt::LinearTape &line, rt::Range range, unsigned side) {
  unsigned cellBytes = configuration.program.cellBytes;
  while (range.size() && !simulator.heap.hasFailed) {
    rt::Stretch stretch = line.stretchOf(range);
    if (stretch.length > simulator.blocks.largestSize())
      stretch = {stretch.cells, simulator.blocks.largestSize(), 1};
    auto length = static_cast<uint32_t>(stretch.length);
    simulator.sides[side].pushUnready(
        {simulator.blocks.pack(stretch.cells, length, cellBytes, side), length, Integer::ofUnsigned(stretch.repeats)});
    range.low += static_cast<int64_t>(stretch.length * stretch.repeats);
  }
}

bool GiantRun::move() {
  size_t bits = simulator.steps.bits();
  if (bits <= reportedBits)
    reportedSteps = simulator.steps;
  if (!(bits < composingBits ? simulator.move() : composer.move()))
    return false;
  if (!simulator.isReviewDue())
    return true;
  composer.settle();
  unsigned size = simulator.blocks.size;
  bool hasMemory = simulator.review();
  if (size != simulator.blocks.size)
    composer.forget();
  return hasMemory;
}

const Integer &GiantRun::countSteps() {
  composer.settle();
  return simulator.steps;
}

rt::Status GiantRun::reasonToStop() {
  const Pair &pair = simulator.pair;
  if (!simulator.isOpen || simulator.heap.hasFailed || simulator.blocks.hasLeft(pair))
    return rt::Status::MemoryLimit;
  bool isOffTape = pair.cells[pair.head] == simulator.blocks.wall;
  const rt::Program &program = configuration.program;
  if (!isOffTape && rt::selectEdge(program, state(), &pair.cells[pair.head]))
    return rt::Status::MemoryLimit;
  reportedSteps = countSteps();
  return isOffTape ? rt::Status::OffTape : static_cast<rt::Status>(program[program.states][state()].verdict);
}

rt::Status GiantRun::advance() {
  constexpr size_t bitsAtOnce = 1 << 16, nearRuns = 4;
  for (size_t work = 0; work < bitsAtOnce;) {
    if (!isLoaded || simulator.heap.hasFailed)
      return rt::Status::MemoryLimit;
    if (!move())
      return reasonToStop();
    if (simulator.endless != Endless::Unknown)
      return rt::Status::NeverHalts;
    for (const Stack<Integer> &side : simulator.sides)
      for (size_t depth = 0; depth < std::min(side.runs.size(), nearRuns); ++depth) {
        work += side.top(depth).count.bits();
        if (side.top(depth).count.bits() > mostCountBits)
          return rt::Status::MemoryLimit;
      }
    work += 64;
  }
  return rt::Status::Running;
}

Integer GiantRun::countNonBlank() const {
  const Blocks &blocks = simulator.blocks;
  auto counts = [&](uint32_t symbol) { return symbol && symbol != blocks.wall; };
  // Unless it is open, a pair with a blank block ahead has just the cells between the sides.
  Pair pair = simulator.isOpen ? simulator.pair : blocks.open(simulator.stance, 0);
  Integer total = std::count_if(pair.cells, pair.cells + size_t{2} * blocks.size, counts);
  for (const Stack<Integer> &side : simulator.sides)
    for (const Repeat<Integer> &run : side.runs) {
      int64_t cells = 0;
      for (unsigned cell = 0; cell < run.length; ++cell)
        cells += counts(blocks.cellOf(run.word, cell));
      total += run.count * cells;
    }
  return total;
}

} // namespace tmc::decide
