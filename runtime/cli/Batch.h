// `--batch`: a run and a result for each line of a file.
#pragma once

#include "runtime/cli/Session.h"

namespace tmc::rt {

/// Prints what stands in place of a line's result. `describe` prints the message.
template <class Describe>
void printBadLine(uint64_t line, bool isJson, Describe describe) {
  out << (isJson ? R"({"status":"error","line":)" : "error\tline ") << line << (isJson ? R"(,"message":")" : ": ");
  describe();
  out << (isJson ? "\"}\n" : "\n");
}

/// Returns the exit code.
int runBatch(Session &session);

} // namespace tmc::rt
