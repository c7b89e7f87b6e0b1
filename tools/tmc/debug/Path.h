// The debugger steps through a nondeterministic machine along the path that a run would report.
#pragma once

#include "ir/Interpreter.h"

namespace tmc::debug {

struct Path {
  /// As ir::Interpreter::path.
  std::vector<uint32_t> edges;
  /// The status of the run, and what the search found.
  std::string ending;
};

/// Nothing if it cannot search, having said why.
std::optional<Path> findPath(const ir::Machine &machine, const ir::Interpreter &start, uint64_t stepLimit);

} // namespace tmc::debug
