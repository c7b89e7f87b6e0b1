// A configuration as plain data, whoever reached it.
#pragma once

#include "ir/Interpreter.h"
#include "runtime/core/Run.h"

namespace tmc::differential {

struct Snapshot {
  struct Tape {
    std::vector<int64_t> head;
    /// On a line, where `cells` start. On a plane, the coordinates of each of them.
    std::vector<int64_t> places;
    std::vector<uint32_t> cells;
    bool operator==(const Tape &) const = default;
  };

  /// All the characters that the machine never names become one symbol, since each run numbers them in its own way.
  Snapshot(const ir::Interpreter &run, const ir::Machine &machine, uint64_t prints);
  Snapshot(rt::Configuration &configuration, rt::Status status, uint64_t prints);

  bool operator==(const Snapshot &) const = default;
  /// In words, the first way in which it is not `expected`.
  std::string differenceFrom(const Snapshot &expected) const;

  rt::Status status;
  std::string state;
  uint64_t steps;
  /// The printing edges on the way that were shown.
  uint64_t prints;
  std::vector<Tape> tapes;
};

} // namespace tmc::differential
