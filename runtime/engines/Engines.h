// Takes many steps at a time, by whichever engine is fastest for what the machine is doing now. They all give the same
// result, so the choice is free: a long run spends a small share of its time trying the others.
#pragma once

#include "runtime/Options.h"
#include "runtime/engines/Windows.h"

namespace tmc::rt {

class Engines {
public:
  Engines(Configuration &configuration, const Code &code, Engine choice);

  /// Takes up to `wanted` steps, during which each head may move `room` cells. Returns how many it took: none if the
  /// next one needs the runtime.
  uint64_t advance(uint64_t wanted, uint64_t room);

private:
  static constexpr unsigned count = static_cast<unsigned>(Engine::Fastest);

  bool prepare(Engine engine);
  uint64_t run(Engine engine, uint64_t wanted, uint64_t room);
  uint64_t runCode(Registers &registers, uint64_t left);
  uint64_t allowance() const;
  void endTurn();

  Configuration &configuration;
  const Code &code;
  Table table;
  Windows<uint64_t> windows;
  Windows<uint32_t> narrowWindows;
  bool racing;

  /// Steps until the generated code next looks for a leap, and the interval that it is backing off to.
  uint64_t untilLeap = 0, leapInterval = 0;

  Engine leader, current, lastChallenger;
  /// In steps a nanosecond, over each engine's last turn.
  double speeds[count] = {};
  uint64_t turnSteps = 0, turnTime = 0;
  /// Nanoseconds that may still be lost to challengers.
  double credit;
};

} // namespace tmc::rt
