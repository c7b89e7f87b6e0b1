// What a run shows on standard error while it goes.
#pragma once

#include "runtime/core/Configuration.h"

namespace tmc::rt {

/// A line with the step number, the state and the cells around each head.
void traceStep(Configuration &configuration);
/// The same line with the whole of each tape.
void printConfiguration(Configuration &configuration);
/// Shows the configuration and, on a terminal, waits for Enter.
void pauseAtBreakpoint(Configuration &configuration);

} // namespace tmc::rt
