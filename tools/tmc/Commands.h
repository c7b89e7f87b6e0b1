// The commands of tmc. Each declares its options on the command line, and returns what to do once they are parsed.
#pragma once

#include "tools/tmc/CommandLine.h"

namespace tmc {

/// Returns the exit code.
using Action = std::function<int()>;

Action declareBuild(CommandLine &line);
Action declareRun(CommandLine &line);
Action declareCheck(CommandLine &line);
Action declareTest(CommandLine &line);
Action declareDebug(CommandLine &line);
Action declareDraw(CommandLine &line);
Action declareDecide(CommandLine &line);

} // namespace tmc
