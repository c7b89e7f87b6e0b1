#include "runtime/core/Run.h"

namespace tmc::rt {

Status Run::advance(uint64_t budget) { return proceed(budget, /*inBulk=*/true); }

Status Run::proceed(uint64_t budget, bool inBulk) {
  shownEdge = nullptr;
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

void Run::reset() {
  race.restart();
  configuration.reset();
}

#define TMC_DECLARE_FACTORY(name, symbol, needs) extern "C" EngineFactory symbol;
TMC_ENGINES(TMC_DECLARE_FACTORY)

const Code &allEngines() {
#define TMC_LIST_FACTORY(name, symbol, needs) symbol,
  static constexpr Code code{.engines = {TMC_ENGINES(TMC_LIST_FACTORY)}};
  return code;
}

} // namespace tmc::rt
