// An executable from its command line to its exit code.
#pragma once

#include "runtime/core/Status.h"

namespace tmc::rt {

/// Runs the machine as the arguments ask, the command's name first, and returns the exit code.
int runProgram(const Program &program, const Code &code, View<const char *> arguments);

int exitCodeOf(Status status);

} // namespace tmc::rt
