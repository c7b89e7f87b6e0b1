// `--resume`: a run goes on from a result in a file.
#pragma once

#include "runtime/core/Run.h"

namespace tmc::rt {

/// Exits if the file cannot be read, or does not fit the machine.
void resume(Run &run, const char *path, bool mayCompress);

} // namespace tmc::rt
