// `--batch`: a run and a result for each line of a file.
#pragma once

#include "runtime/cli/Session.h"

namespace tmc::rt {

/// Returns the exit code.
int runBatch(Session &session);

} // namespace tmc::rt
