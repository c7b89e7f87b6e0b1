// `tmc decide --verify`: checks the proofs in a file of results.
#pragma once

#include "tools/tmc/decide/Census.h"

namespace tmc::decide {

/// Returns the exit code. The pipeline only needs its `jobs`.
int verify(const std::string &file, const Shard &shard, bool isJson, bool showsProgress, Pipeline pipeline);

} // namespace tmc::decide
