// What a run shows on standard error while it goes.
#pragma once

#include "runtime/Configuration.h"

namespace tmc::rt {

/// A line with the step number, the state and a window of each tape around its head.
void traceStep(Configuration &configuration);
/// The same line with the whole of each tape.
void printConfiguration(Configuration &configuration);
/// Shows the configuration and, on a terminal, waits for Enter.
void pauseAtBreakpoint(Configuration &configuration);

/// One line on a terminal that is rewritten as a long run goes on.
class Progress {
public:
  explicit Progress(bool wanted) : enabled(wanted) {}
  void update(const Configuration &configuration);
  void erase();

private:
  bool enabled, shown = false;
  uint64_t lastTime = 0, lastSteps = 0;
};

} // namespace tmc::rt
