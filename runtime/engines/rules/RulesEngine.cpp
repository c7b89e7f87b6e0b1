// Runs a single line compressed, with rules that it proves on the way: see Simulator.h.
#include "runtime/engines/Engine.h"
#include "runtime/engines/rules/CompressedLine.h"

namespace tmc::rt::rules {
namespace {

/// About what a processor copies into fresh pages in a nanosecond.
constexpr double cellsFlattenedPerNanosecond = 2;

class RulesEngine final : public Engine {
public:
  using Engine::Engine;

  bool prepare() override;
  uint64_t advance(uint64_t budget) override;
  bool leave() override;
  bool adopt(View<Stretch> runs, int64_t start) override;
  void release() override;
  bool skipsSteps() const override { return true; }
  bool pacesItself() const override { return true; }
  bool needsLonger() const override;
  double leavingTime() const override {
    return holdsTape ? static_cast<double>(extent) / cellsFlattenedPerNanosecond : 0;
  }

private:
  struct State {
    State(Configuration &configuration, Table &table)
        : simulator(configuration, table), line(simulator, *configuration.flatLine(0), configuration.program),
          symbols(configuration.alphabet.size()) {}
    Simulator<Checked> simulator;
    CompressedLine line;
    uint32_t symbols;
  };

  State &state() const { return *storage.data<State>(); }
  void simulate();
  void hold(bool holds);

  Pages storage{configuration.memory};
  bool holdsTape = false, crossesLongRuns = false;
  /// The cells that are compressed, as they were some moves ago.
  uint64_t extent = 0, measuredAt = 0;
};

bool RulesEngine::prepare() {
  // A run that is endless fills its memory as any other engine would make it do.
  if (workshop.endless && !workshop.hasStepLimit)
    return false;
  if (holdsTape)
    return true;
  if (storage.size() && (state().symbols != configuration.alphabet.size() || state().simulator.heap.hasFailed))
    release();
  const Line &line = *configuration.flatLine(0);
  if (line.streamEnd >= 0 || (program.wallKind != WallKind::None && line.head < program.wall) ||
      !workshop.table.prepare())
    return false;
  if (!storage.size() && storage.grow(sizeof(State)))
    new (&state()) State(configuration, workshop.table);
  return storage.size();
}

/// Where moves cross long runs, a loop is likely to be found.
bool RulesEngine::needsLonger() const {
  constexpr uint64_t firstMoves = 512, movesToLearn = 6144;
  return holdsTape && state().simulator.moves < (crossesLongRuns ? movesToLearn : firstMoves);
}

void RulesEngine::hold(bool holds) {
  holdsTape = holds;
  crossesLongRuns &= holds;
  configuration.showInstead(holds ? &state().line : nullptr);
}

void RulesEngine::simulate() {
  // About ten microseconds, in moves.
  constexpr uint64_t effort = 256, slowStepsPerMove = 4;
  Simulator<Checked> &simulator = state().simulator;
  auto spent = [&] { return simulator.moves + simulator.blocks.slowSteps / slowStepsPerMove; };
  Endless known = simulator.endless;
  uint64_t end = spent() + effort;
  Checked start = simulator.steps;
  while (simulator.budget != 0 && simulator.move() && (!simulator.isReviewDue() || simulator.review()) &&
         ((spent() < end && simulator.endless == known) || simulator.steps == start)) {
  }
}

uint64_t RulesEngine::advance(uint64_t budget) {
  Simulator<Checked> &simulator = state().simulator;
  uint32_t row = workshop.table.rowOf(configuration.state);
  if (!holdsTape && !state().line.compress(row))
    return 0;
  hold(true);
  if (simulator.row() != row)
    simulator.learner.abandon();
  simulator.row() = row;

  // A head moves a cell a step at most, so it never comes where a position would overflow.
  constexpr uint64_t furthest = INT64_MAX - (1 << 16);
  uint64_t distance = max(simulator.origin, -simulator.origin);
  simulator.budget = budget = min(budget, furthest - min(furthest, distance));
  uint64_t movesBefore = simulator.moves;
  simulate();
  uint64_t taken = budget - simulator.budget.low();
  // In blocks a move.
  constexpr uint64_t longRun = 8;
  crossesLongRuns |= taken > (simulator.moves - movesBefore) * simulator.blocks.size * longRun;

  state().line.rewind();
  configuration.state = workshop.table.stateOf(simulator.row());
  configuration.steps += taken;
  // Measuring passes over all runs, so it waits for several times as many moves.
  constexpr uint64_t movesPerRun = 8;
  size_t runs = simulator.sides[left].runs.size() + simulator.sides[right].runs.size();
  if (simulator.moves - measuredAt >= movesPerRun * runs) {
    extent = state().line.extent().size();
    measuredAt = simulator.moves;
  }
  constexpr const char *reasons[] = {nullptr, endlessCycle, endlessDrift, endlessLoop};
  if (!workshop.endless)
    workshop.endless = reasons[static_cast<int>(simulator.endless)];
  return taken;
}

bool RulesEngine::leave() {
  if (holdsTape && !state().line.flatten())
    return false;
  hold(false);
  return true;
}

[[clang::minsize]] bool RulesEngine::adopt(View<Stretch> runs, int64_t start) {
  if (!state().line.adopt(runs, start, workshop.table.rowOf(configuration.state))) {
    release();
    return false;
  }
  hold(true);
  state().line.rewind();
  extent = state().line.extent().size();
  return true;
}

[[clang::minsize]] void RulesEngine::release() {
  hold(false);
  if (storage.size())
    state().~State();
  storage.release();
  measuredAt = 0;
}

} // namespace

TMC_DEFINE_ENGINE(tmcRulesEngine, RulesEngine)

} // namespace tmc::rt::rules
