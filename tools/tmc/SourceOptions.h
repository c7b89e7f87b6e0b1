// The options that say how to read a source file.
#pragma once

#include "frontend/Frontend.h"
#include "tools/tmc/CommandLine.h"

namespace tmc {

void declareSourceOptions(CommandLine &line, frontend::Options &options);

} // namespace tmc
