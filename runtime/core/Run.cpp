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
  if (inBulk && budget && race.advance(budget))
    return Status::Running;

  const Edge *edge = configuration.nextEdge();
  if (!edge)
    return static_cast<Status>(configuration.program[configuration.program.states][configuration.state].verdict);
  if (!budget)
    return Status::StepLimit;
  if (inBulk && !edge->prints && race.fallBack(budget))
    return Status::Running;
  if (!race.takeOne(*edge))
    return Status::MemoryLimit;
  shownEdge = edge;
  return Status::Running;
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
