// The grades, for people, for scripts, for a spreadsheet and for a build server.
#pragma once

#include "tools/tmc/test/Grader.h"

namespace tmc::test {

using Report = std::string(llvm::ArrayRef<Grade> grades, Limits limits);

/// These two have a line for each machine.
Report plainReport, jsonReport;
Report csvReport, junitReport;

} // namespace tmc::test
