// Runs a machine without leaving a file behind. `arguments` are the executable's, its own name first.
#pragma once

#include "ir/Machine.h"

namespace tmc {

/// Replaces this process with the executable. Returns an exit code only if that fails, having said why.
int execute(std::string_view executable, const std::vector<std::string> &arguments);

/// Takes each step as the reference interpreter does, under the runtime that executables have, so that options, input
/// and output are the same. Returns the exit code.
int interpret(const ir::Machine &machine, const std::vector<std::string> &arguments);

} // namespace tmc
