// `tmc run LIST --select all`: runs each machine from its image, in this process.
#pragma once

#include "frontend/Frontend.h"

namespace tmc {

/// Prints a line for each machine, as `--batch` does for each input. `arguments` are an executable's, its own name
/// first. Returns the exit code.
int runList(const std::string &file, const frontend::Options &source, const std::vector<std::string> &arguments);

} // namespace tmc
