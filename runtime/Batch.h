// `--batch`: a run and a result for each line of a file.
#pragma once

#include "runtime/Report.h"
#include "runtime/Run.h"

namespace tmc::rt {

/// Returns the exit code.
int runBatch(Configuration &configuration, const Options &options, Runner &runner, Reporter &reporter);

} // namespace tmc::rt
