// What an executable must print, worked out by the reference interpreter.
#pragma once

#include "ir/Interpreter.h"

namespace tmc::differential {

struct Result {
  /// The output of `--json`, with `--tape text` and with `--tape none`.
  std::string whole, headsOnly;
  int exitCode = 0;
  bool operator==(const Result &) const = default;
};

/// Takes the run on to its end, or until it has taken `limit` steps in all.
Result runUntil(ir::Interpreter &run, const ir::Machine &machine, uint64_t limit);
/// The same, for the field that `--profile` adds.
std::string profileUntil(ir::Interpreter &run, const ir::Machine &machine, uint64_t limit);

} // namespace tmc::differential
