// The ways in which a run ends, and the exit codes of an executable.
#pragma once

#include "runtime/support/Basics.h"

namespace tmc::rt {

/// The first four are the verdicts, in their order.
enum class Status : uint32_t {
  Halt,
  Accept,
  Reject,
  NoRule,
  OffTape,
  StepLimit,
  MemoryLimit,
  NeverHalts,
  Interrupted,
  Running
};

struct StatusRow {
  const char *name;
  /// A signal's number is added to that of `interrupted`.
  int exitCode;
};
constexpr StatusRow statusRows[] = {{"halt", 0},         {"accept", 0},      {"reject", 1},
                                    {"no-rule", 1},      {"off-tape", 1},    {"step-limit", 3},
                                    {"memory-limit", 4}, {"never-halts", 5}, {"interrupted", 128}};
static_assert(sizeof statusRows / sizeof *statusRows == static_cast<size_t>(Status::Running));

/// For bad options, and input or output that fails.
constexpr int exitError = 2;

constexpr const StatusRow &rowOf(Status status) { return statusRows[static_cast<size_t>(status)]; }

} // namespace tmc::rt
