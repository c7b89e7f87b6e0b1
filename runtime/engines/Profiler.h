// Takes the steps of a run in place of its engines, so as to count them by state and see how far each head goes.
#pragma once

#include "runtime/core/Run.h"

namespace tmc::rt {

class Profiler {
public:
  /// The corners of the box that holds the cells which a head has been on.
  struct Box {
    Point low, high;
  };

  Profiler(Run &run, const Code &code) : run(run), configuration(run.configuration), code(code) {}

  /// Starts from the configuration as it is now. False if there is no memory.
  bool start();
  /// As Run::advance, or as Run::step unless `inBulk`.
  Status advance(uint64_t budget, bool inBulk);

  /// For each state, the steps taken from it.
  uint64_t *counts() const { return countPages.data<uint64_t>(); }
  Box visited[mostTapes];
  /// Those that no engine of the race took.
  uint64_t ownSteps = 0;

private:
  bool takeMany(uint64_t budget);
  // These return what remains of the budget.
  template <bool IsOneByteLine>
  uint64_t runLines(Registers &registers, uint64_t budget);
  uint64_t runPlane(Registers &registers, uint64_t budget);
  void visit(unsigned tape, const Point &point);

  Run &run;
  Configuration &configuration;
  const Program &program = configuration.program;
  const Code &code;
  bool tookMany = false;
  Table table{configuration};
  Memory unpaid{0};
  Pages countPages{unpaid};
};

} // namespace tmc::rt
