// Takes over a run on a single line where 64 bits no longer count its steps.
#pragma once

#include "runtime/core/Status.h"
#include "tools/tmc/decide/giants/Composer.h"

namespace tmc::decide {

class GiantRun {
public:
  /// The machine must have the traits that the rules engine needs. The configuration must outlive it, and stay as it
  /// is.
  /// Until the steps have `composingBits`, multiplying is cheaper than composing.
  explicit GiantRun(rt::Configuration &configuration, size_t composingBits = 512);

  /// Makes a few moves. MemoryLimit also stands for a count of millions of digits.
  rt::Status advance();
  /// Exact once the run has ended. Until then, steps that it is known to have taken.
  const Integer &steps() const { return reportedSteps; }
  /// Exact at any time, and dear.
  const Integer &countSteps();
  uint64_t roundsReused() const { return composer.roundsReused(); }
  uint32_t state() { return table.stateOf(simulator.row()); }
  Integer countNonBlank() const;

private:
  bool load(const rt::LinearTape &line);
  void loadSide(const rt::LinearTape &line, rt::Range range, unsigned side);
  bool move();
  rt::Status reasonToStop();

  rt::Configuration &configuration;
  size_t composingBits;
  rt::Table table;
  Composer::Simulator simulator;
  Composer composer{simulator};
  Integer reportedSteps;
  bool isLoaded;
};

} // namespace tmc::decide
