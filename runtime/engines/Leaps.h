// Looks for a cycle or a one-way region now and then, between the steps of an engine.
#pragma once

#include "runtime/engines/Engine.h"

namespace tmc::rt {

/// A look costs about as much as fifty steps, so each miss lengthens the wait for the next. Nothing is added to the
/// steps between: the wait is a lower bound on the counter that they check anyway.
class Leaps {
public:
  /// `step(budget, pauseAt)` is like Code::step. Returns what remains of the budget.
  template <class Step>
  uint64_t run(Workshop &workshop, Registers &registers, uint64_t budget, Step step) {
    if (!workshop.code.cycle && !workshop.code.region)
      return step(budget, 0);
    while (budget) {
      budget -= untilLook ? 0 : look(workshop, registers, budget);
      if (!budget)
        break;
      uint64_t pauseAt = budget - min(budget, untilLook), before = budget;
      budget = step(budget, pauseAt);
      untilLook -= min(untilLook, before - budget);
      if (budget > pauseAt)
        break;
    }
    return budget;
  }

private:
  uint64_t look(Workshop &workshop, Registers &registers, uint64_t budget) {
    constexpr uint64_t shortestWait = 8, longestWait = 8192;
    // A leap of fewer steps did not pay for the look.
    constexpr uint64_t worthwhile = 48;
    const Code &code = workshop.code;
    uint64_t leapt = code.cycle ? code.cycle(&registers, budget) : 0;
    workshop.kernelSteps.cycles += leapt;
    if (!leapt && code.region)
      workshop.kernelSteps.regions += leapt = code.region(&registers, budget);
    untilLook = wait = leapt >= worthwhile ? shortestWait : clamp(wait + wait / 2 + 1, shortestWait, longestWait);
    return leapt;
  }

  /// In steps.
  uint64_t untilLook = 0, wait = 0;
};

} // namespace tmc::rt
