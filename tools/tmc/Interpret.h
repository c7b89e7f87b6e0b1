// `tmc run --interpret`.
#pragma once

#include "ir/Machine.h"

namespace tmc {

/// Has the reference interpreter take each step, under the command line, input and output that executables have.
/// `arguments` are an executable's, its own name first. Returns the exit code.
int interpret(const ir::Machine &machine, const std::vector<std::string> &arguments);

} // namespace tmc
