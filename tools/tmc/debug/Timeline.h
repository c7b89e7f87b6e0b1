// A run that can also go backwards: it returns to an earlier snapshot, and replays from there.
#pragma once

#include "ir/Interpreter.h"

namespace tmc::debug {

class Timeline {
public:
  explicit Timeline(ir::Interpreter start) : present(std::move(start)), snapshots{present} {}

  const ir::Interpreter &now() const { return present; }
  /// The cells that are not blank, on all tapes.
  size_t cellCount() const;

  /// Returns the edge taken, or null if the run has ended.
  const ir::Edge *step();
  /// Restarts the machine in `state`.
  void press(ir::StateId state);
  /// Goes back to `step` or somewhere before it. Stepping on repeats the keys pressed.
  void rewindTowards(uint64_t step);
  /// Goes back to before the first step and the first key.
  void restart(ir::StateId start);
  /// Forgets the keys that a replay has not reached yet.
  void stopReplaying() { presses.erase(presses.upper_bound(present.steps), presses.end()); }

private:
  void takeSnapshot();

  ir::Interpreter present;
  /// In order, from the start of the run.
  std::vector<ir::Interpreter> snapshots;
  uint64_t interval = 1024;
  /// The state that the last key pressed at a step led to.
  std::map<uint64_t, ir::StateId> presses;
};

} // namespace tmc::debug
