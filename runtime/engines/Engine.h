// A way to take steps. All engines give the same result, so the choice among them is free.
#pragma once

#include "runtime/core/Configuration.h"
#include "runtime/engines/Table.h"

namespace tmc::rt {

/// The steps that were taken in generated vector code, whichever engine called it.
struct KernelSteps {
  uint64_t sweeps = 0, cycles = 0, regions = 0;
};

/// The reasons why a run never halts.
constexpr const char *endlessCycle = "it comes back to a configuration that it has been in",
                     *endlessDrift = "it repeats the same steps as it moves out over blank cells",
                     *endlessLoop = "it repeats a pattern of steps in which no stretch of the tape ever runs out";

/// What the engines of one run share.
struct Workshop {
  Configuration &configuration;
  const Code &code;
  bool hasStepLimit;
  /// Why the run never halts, once that is proved.
  const char *endless = nullptr;
  Table table{configuration};
  KernelSteps kernelSteps;
};

/// An engine pays for its memory from the configuration's allowance, and holds none until it is prepared.
class Engine : Pinned {
public:
  explicit Engine(Workshop &workshop)
      : workshop(workshop), configuration(workshop.configuration), program(configuration.program) {}

  /// Whether it applies to the configuration as it is now, and has the memory that it needs.
  virtual bool prepare() { return true; }
  /// Takes up to `budget` steps in a bounded time, and returns how many: none if it cannot take the next.
  virtual uint64_t advance(uint64_t budget) = 0;
  /// Takes a single step that must be seen, or that no call of `advance` would take. False if there is no memory.
  virtual bool take(const Edge &edge) { return configuration.apply(configuration.effectOf(edge)); }
  /// Another engine is about to touch the tapes, so they must be flat, and what it knows of them will be stale. False,
  /// with nothing changed, if there is no memory for that.
  virtual bool leave() { return true; }
  /// Takes over a blank line as if these runs lay on it from `start`. False if it cannot hold them as they are.
  virtual bool adopt(View<Stretch> /*runs*/, int64_t /*start*/) { return false; }
  /// Gives back its memory. It may be prepared again.
  virtual void release() {}

  /// Whether its time follows the work and not the steps, so that it may win by any margin once it has learnt enough.
  virtual bool skipsSteps() const { return false; }
  /// Of such an engine: whether the run so far gives it a chance.
  virtual bool deservesTrial() const { return true; }
  /// Of such an engine: whether it is crossing cells that it has yet to learn, which says nothing of its later speed.
  virtual bool isSurveying() const { return false; }
  /// Of such an engine: whether it has had too little work to be judged. Time is no measure of that, since a first call
  /// spends most of its own on page faults.
  virtual bool needsLonger() const { return false; }
  /// What `leave` would take, in nanoseconds.
  virtual double leavingTime() const { return 0; }
  /// Whether a call is short whatever its budget, even while the engine is slow.
  virtual bool pacesItself() const { return false; }
  /// The steps a nanosecond that it expects to take once it has warmed up; 0 if it has.
  virtual double promise() const { return 0; }

  /// An engine lives in this much storage of the race, and is released instead of destroyed.
  static constexpr size_t mostBytes = 128;

protected:
  ~Engine() = default;

  /// Lends the tapes to `loop(registers, budget)`, which returns what remains of a budget that fits the room there is.
  template <class Loop>
  uint64_t runInRoom(uint64_t budget, Loop loop) {
    // Bounds the time between looks at signals and progress.
    constexpr uint64_t mostStepsAtOnce = 1 << 22;
    uint64_t room = configuration.makeRoom();
    budget = min(budget, min(room, mostStepsAtOnce));
    Registers registers = configuration.lend();
    uint64_t taken = budget - loop(registers, budget);
    configuration.reclaim(registers, taken, room);
    workshop.kernelSteps.sweeps += registers.swept;
    return taken;
  }

  Workshop &workshop;
  Configuration &configuration;
  const Program &program;
};

// NOLINTBEGIN(bugprone-macro-parentheses): a declarator
/// Defines the EngineFactory that a row of TMC_ENGINES names.
#define TMC_DEFINE_ENGINE(symbol, ...)                                                                                 \
  extern "C" Engine *symbol(Workshop &workshop, void *storage) {                                                       \
    static_assert(sizeof(__VA_ARGS__) <= Engine::mostBytes);                                                           \
    return new (storage) __VA_ARGS__(workshop);                                                                        \
  }
// NOLINTEND(bugprone-macro-parentheses)

} // namespace tmc::rt
