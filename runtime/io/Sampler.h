// `--sample`: snapshots of a run on standard output, few and small however long the run and its tapes are.
#pragma once

#include "runtime/core/Configuration.h"

namespace tmc::rt {

class Sampler {
public:
  /// A density of zero takes no samples.
  Sampler(Configuration &configuration, uint64_t density)
      : configuration(configuration), density(density),
        due(density && configuration.program.has(HasLines) ? 0 : unlimited) {}

  /// Takes a sample if one is due, and returns the step of the next.
  uint64_t update() {
    if (due != unlimited && configuration.steps >= due)
      takeDueSample();
    return due;
  }
  /// Writes the last configuration, which is all that is shown of a plane.
  void finish();

private:
  void takeDueSample();
  void writeLines(bool searchesWholeTape);
  void writeLine(const LinearTape &line, Range extent);
  void writePlane();

  Configuration &configuration;
  uint64_t density, due, slotLength = 0, seed = 0;
  /// What each tape has been seen to use.
  Range extents[mostTapes];
};

} // namespace tmc::rt
