// Spreads a stream of tasks over threads and hands their results back in order, in bounded memory.
#pragma once

#include "frontend/MachineList.h"
#include "tools/tmc/decide/Report.h"

#include <functional>

namespace tmc::decide {

struct Task {
  frontend::ListEntry entry;
  /// For standard output and standard error.
  std::string output, messages;
  Tally tally;
};

struct Pipeline {
  /// `goesNow` hands the task out without waiting for more to go with it.
  using Submit = std::function<void(frontend::ListEntry entry, bool goesNow)>;
  using Worker = std::function<void(Task &)>;

  unsigned jobs = 1;
  /// Submits every task, on a thread of its own.
  std::function<void(const Submit &)> produce;
  /// Called once on each thread that works.
  std::function<Worker()> makeWorker;
  /// Shows a task's messages, on the calling thread.
  std::function<void(const Task &)> report;
  /// If set, its text is shown on a terminal while the work lasts.
  std::function<std::string(const Tally &)> progress;

  /// Prints each task's output, and returns the sum of their tallies. Ends the program if the output is closed.
  Tally run() const;
};

} // namespace tmc::decide
