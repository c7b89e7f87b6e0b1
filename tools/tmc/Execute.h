// Runs a machine without leaving a file behind. `arguments` are the executable's, its own name first.
#pragma once

#include <string>
#include <vector>

namespace tmc {

/// Replaces this process with the executable. Returns an exit code only if that fails, having said why.
int execute(std::string_view executable, const std::vector<std::string> &arguments);

std::vector<const char *> pointersTo(const std::vector<std::string> &arguments);

} // namespace tmc
