// The command that shows a failure again.
#pragma once

#include "tools/tmc/test/Grader.h"

namespace tmc::test {

/// For a POSIX shell; a word with control characters needs one that knows `$'...'`.
std::string replayCommand(const Grade &grade, const Failure &failure, Limits limits);

} // namespace tmc::test
