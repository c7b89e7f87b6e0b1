// Takes many steps at a time, by whichever engine is fastest for what the machine is doing now.
#pragma once

#include "runtime/engines/Engine.h"

namespace tmc::rt {

struct RunSettings {
  /// Zero for what the system can give.
  uint64_t maxMemory = 0;
  /// The name of the one engine to use where it applies; empty for the fastest.
  Text engine;
  /// Without one, a run that is proved endless is not hurried towards the most steps that can be counted.
  bool hasStepLimit = true;
  /// Whether such a run ends as NeverHalts.
  bool stopsLoops = false;
};

class Race : Pinned {
public:
  Race(Configuration &configuration, const Code &code, const RunSettings &settings);
  ~Race() { releaseAll(); }

  /// With the name of an engine of the machine, there is no race from here on. With any other, one starts.
  void choose(Text name);

  /// Takes up to `budget` steps, and returns how many: none if the engine whose turn it is cannot take the next.
  uint64_t advance(uint64_t budget);
  /// The same on the first engine that applies, for when that has happened.
  uint64_t fallBack(uint64_t budget);
  /// Takes a step that no engine takes among others. False if there is no memory, even without the engines'.
  bool takeOne(const Edge &edge);
  /// Before the first step, hands the lead to an engine that can do as Engine::adopt says. False if there is none.
  bool adopt(View<Stretch> runs, int64_t start);
  /// For a new run of the same machine.
  void restart();

  bool hasChoice() const { return choice != none; }
  /// Whether the engine that was chosen applies to the configuration.
  bool canUseChoice() { return choice != none && prepare(choice); }
  /// Why the run never halts; null unless that has been proved.
  const char *endless() const { return workshop.endless; }
  void setEndless(const char *reason) { workshop.endless = reason; }
  /// The nanoseconds that it would take to make the tapes flat for `takeOne`.
  double leavingTime() const { return entrants[holder].engine ? entrants[holder].engine->leavingTime() : 0; }
  uint64_t stepsOf(unsigned row) const { return entrants[row].steps; }
  const KernelSteps &kernelSteps() const { return workshop.kernelSteps; }

private:
  struct Entrant {
    /// Null until it is first wanted.
    Engine *engine = nullptr;
    uint64_t steps = 0;
    /// In steps a nanosecond, lately and over its very last turn.
    double speed = 0, lastSpeed = 0;
    /// For an engine that skips steps: the time on the race's clock from which its trials are spaced, and how long
    /// after that the last ended.
    uint64_t epoch = 0, lastTrial = 0;
  };

  bool isLinked(unsigned row) const;
  Engine &engineAt(unsigned row);
  bool prepare(unsigned row) { return isLinked(row) && engineAt(row).prepare(); }
  unsigned firstThatApplies();
  bool handOver(unsigned row);
  uint64_t run(unsigned row, uint64_t budget);
  uint64_t turnLength();
  uint64_t allowanceOf(unsigned row);
  void endTurn(double lastSpeed);
  void judgeChallenger(double speed, double time);
  bool startTrial();
  void startChallenge();
  void releaseAll();

  Configuration &configuration;
  Workshop workshop;
  unsigned choice = none;
  bool racing;

  unsigned leader, current, lastChallenger;
  /// The engine that last touched the tapes.
  unsigned holder = carefulEngine;
  /// Times are in nanoseconds. The clock runs only during turns.
  uint64_t turnSteps = 0, turnTime = 0, clock = 0;
  /// Nanoseconds that may still be lost to challengers.
  double credit;
  /// Nanoseconds that it costs to take the tapes from the leader and give them back.
  double toll = 0;

  Entrant entrants[engineCount];
  alignas(16) uint8_t storage[engineCount][Engine::mostBytes];
};

} // namespace tmc::rt
