#include "runtime/search/Search.h"

namespace tmc::rt {

void Search::finish(Status status) {
  phase = Phase::Following;
  outcome = status;
  if (!conclude()) {
    outcome = Status::MemoryLimit;
    path.clear();
  }
}

Status Search::advance(Race &race, uint64_t budget, bool inBulk, const Edge *&shownEdge) {
  // A key restarts a machine that has ended, by giving it another state.
  if (phase == Phase::Fresh || (phase == Phase::Ended && configuration.state != lastState)) {
    phase = Phase::Exploring;
    if (Status status = begin(stepLimit - min(stepLimit, configuration.steps)); status != Status::Running)
      finish(status);
  }
  if (phase == Phase::Exploring) {
    Status status = explore();
    if (status == Status::Running)
      return status;
    finish(status);
  }

  constexpr uint64_t mostStepsAtOnce = 1 << 14;
  for (uint64_t taken = 0; path.size(); ++taken) {
    if (taken == min(budget, mostStepsAtOnce))
      return taken ? Status::Running : Status::StepLimit;
    const Edge &edge = *nextEdge();
    bool isShown = edge.prints || !inBulk;
    if (isShown && taken)
      return Status::Running;
    if (!race.takeOne(edge))
      return Status::MemoryLimit;
    path.dropLast();
    if (isShown) {
      shownEdge = &edge;
      return Status::Running;
    }
  }
  phase = Phase::Ended;
  lastState = configuration.state;
  return outcome;
}

void Search::interrupt(Race &race) {
  if (phase != Phase::Exploring)
    return;
  finish(Status::Interrupted);
  for (const Edge *shown = nullptr; advance(race, unlimited, /*inBulk=*/true, shown) == Status::Running;) {
  }
}

void Search::reset() {
  if (phase == Phase::Exploring)
    conclude();
  phase = Phase::Fresh;
  explored = 0;
  path.clear();
}

} // namespace tmc::rt

#if !__STDC_HOSTED__
/// The table of Search's virtual functions names it, and there is no C++ library to define it.
extern "C" [[gnu::weak]] void __cxa_pure_virtual() { __builtin_trap(); } // NOLINT(bugprone-reserved-identifier)
#endif
