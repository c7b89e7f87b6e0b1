#include "runtime/core/Run.h"

namespace tmc::rt {

Run::~Run() {
  if (search)
    search->destroy();
}

Status Run::advance(uint64_t budget) { return proceed(budget, /*inBulk=*/true); }

Status Run::proceed(uint64_t budget, bool inBulk) {
  shownEdge = nullptr;
  if (search)
    return search->advance(race, budget, inBulk, shownEdge);
  if (configuration.isOffTape())
    return Status::OffTape;
  if (!race.endless())
    watch.consider(race);
  else if (stopsLoops)
    return Status::NeverHalts;
  inBulk &= !watch.isLooking();
  if (inBulk && budget && race.advance(min(budget, watch.patience())))
    return Status::Running;

  const Edge *edge = configuration.nextEdge();
  if (!edge) {
    // A key may start it again, in a state that no step leads to.
    watch.lookAway();
    return static_cast<Status>(configuration.program[configuration.program.states][configuration.state].verdict);
  }
  if (!budget)
    return Status::StepLimit;
  if (inBulk && !edge->prints && race.fallBack(min(budget, watch.patience())))
    return Status::Running;
  if (!takeOne(*edge))
    return Status::MemoryLimit;
  shownEdge = edge;
  return Status::Running;
}

bool Run::takeOne(const Edge &edge) {
  if (watch.isLooking()) {
    watch.note(edge);
    if (race.takeOne(edge)) {
      race.setEndless(watch.conclude());
      return true;
    }
    // Its notes may have the memory that the tape needs.
    watch.lookAway();
  }
  return race.takeOne(edge);
}

void Run::limitSearch(uint64_t stepLimit) {
  if (search)
    search->stepLimit = stepLimit;
}

void Run::interrupt() {
  if (search)
    search->interrupt(race);
}

void Run::reset() {
  if (search)
    search->reset();
  watch.restart();
  race.restart();
  configuration.reset();
}

#define TMC_DECLARE_FACTORY(name, symbol, needs) extern "C" EngineFactory symbol;
TMC_ENGINES(TMC_DECLARE_FACTORY)

const Code &allEngines() {
#define TMC_LIST_FACTORY(name, symbol, needs) symbol,
  static constexpr Code code{.engines = {TMC_ENGINES(TMC_LIST_FACTORY)}, .search = tmcSearch};
  return code;
}

} // namespace tmc::rt
