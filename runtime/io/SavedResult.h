// Turns a `--json` result back into the configuration that it shows.
#pragma once

#include "runtime/core/Run.h"
#include "runtime/io/SavedValues.h"

namespace tmc::rt {

/// The run must be new. After a misfit that has a problem, it is of no use. Only the run's own engines can take
/// the steps on a tape that is left compressed.
Misfit restore(Run &run, Text result, bool mayCompress = true);

} // namespace tmc::rt
