// A run of a machine, in slices: the runtime as a library. Nothing here prints, exits or is shared between runs, and
// all that a run maps goes with it.
//
//   Run run(program, allEngines(), {});
//   Input(run.configuration).lay(text("1011"));
//   while (run.advance(limit - run.configuration.steps) == Status::Running) {}
#pragma once

#include "runtime/core/Status.h"
#include "runtime/core/Watch.h"
#include "runtime/search/Search.h"

namespace tmc::rt {

class Run {
public:
  /// The program and the code must outlive it. See Configuration::isOpen.
  Run(const Program &program, const Code &code, RunSettings settings)
      : configuration(program, settings.maxMemory), race(configuration, code, settings),
        stopsLoops(settings.stopsLoops), watch(configuration, stopsLoops),
        search(program.has(IsNondeterministic) ? code.search(configuration, searchStorage) : nullptr) {}
  ~Run();

  /// Takes up to `budget` steps, in a few milliseconds at most. StepLimit means that a budget of 0 was too small.
  Status advance(uint64_t budget);
  /// The same with at most one step, which is `shownEdge`.
  Status step(uint64_t budget) { return proceed(budget, /*inBulk=*/false); }
  /// While this holds, no step may be taken but through the run.
  bool watchesEachStep() const { return watch.isLooking(); }
  /// Back to the start state, on blank tapes. Engines keep what they have learnt.
  void reset();
  /// The edge that the next step takes; null if there is none, or while it is being searched for.
  const Edge *nextEdge() const { return search ? search->nextEdge() : configuration.nextEdge(); }

  // A nondeterministic machine is first searched, in slices that take no step, and then follows the path reported.
  /// No budget bounds a search, so a run that has a step limit must name it here, before its first slice.
  void limitSearch(uint64_t stepLimit);
  /// For a run that is ended from outside: a search goes to the configuration that it has got to.
  void interrupt();
  /// The configurations that were reached; 0 for a deterministic machine.
  uint64_t explored() const { return search ? search->explored : 0; }

  Configuration configuration;
  Race race;
  /// The edge that the last call took, if it took that one alone. Every edge that prints is taken so.
  const Edge *shownEdge = nullptr;

private:
  Status proceed(uint64_t budget, bool inBulk);
  bool takeOne(const Edge &edge);

  bool stopsLoops;
  Watch watch;
  alignas(16) uint8_t searchStorage[Search::mostBytes];
  Search *search;
};

/// For a machine that has not been compiled: no generated code, and every engine that does without.
const Code &allEngines();

} // namespace tmc::rt
