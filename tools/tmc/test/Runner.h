// Runs one machine on input after input. Each thread has its own.
#pragma once

#include "tools/tmc/test/Candidate.h"
#include "tools/tmc/test/Case.h"
#include "tools/tmc/test/LoopWatch.h"

namespace tmc::test {

/// For each run.
struct Limits {
  uint64_t steps = 10'000'000, memory = 256 << 20;
};

class Runner {
public:
  Runner(const Candidate &candidate, uint64_t maxMemory)
      : run(candidate.image.program(), rt::allEngines(), {.maxMemory = maxMemory}), watch(run) {}

  /// The machine has a tape for each input.
  /// A search also stops, as at the step limit, some time after it has reached `maxExplored` configurations.
  Ending runOn(const Inputs &inputs, uint64_t maxSteps, uint64_t maxExplored = UINT64_MAX);

  // Of the last run.
  uint64_t steps() const { return run.configuration.steps; }
  Cells output(size_t most) { return readOutput(run.configuration, most); }

private:
  /// Returns how the case ends, if the run cannot begin.
  std::optional<Ending> lay(const Inputs &inputs);
  Ending search(uint64_t maxDepth, uint64_t maxExplored);

  rt::Run run;
  LoopWatch watch;
};

} // namespace tmc::test
