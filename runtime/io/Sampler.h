// `--sample`: snapshots of a run on standard output, few and small however long the run and its tapes are.
#pragma once

#include "runtime/core/Configuration.h"

namespace tmc::rt {

class Sampler {
public:
  /// A density of zero takes no samples. `from` is the argument of `--sample-from`, or `unlimited`.
  Sampler(Configuration &configuration, uint64_t density, uint64_t from)
      : configuration(configuration), density(density), first(from == unlimited ? 0 : from),
        due(density && configuration.program.has(HasLines) ? first : unlimited), namesStates(from != unlimited) {}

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
  uint64_t density, first, due, slotLength = 0, seed = 0;
  bool namesStates;
  /// What each tape has been seen to use.
  Range extents[mostTapes];
};

} // namespace tmc::rt
