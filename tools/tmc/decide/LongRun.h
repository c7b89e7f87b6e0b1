// All simulation beyond the provers' own short run.
#pragma once

#include "ir/Machine.h"

#include <chrono>
#include <memory>

namespace tmc::decide {

/// Where a run has got to.
struct Standing {
  bool hasHalted = false;
  /// Decimal.
  std::string steps = "0";

  // The rest is only known once it has halted.
  /// As an executable reports it: `halt`, `accept`, `off-tape` and so on.
  std::string_view status;
  std::string state;
  /// Decimal, over all tapes.
  std::string nonblank;
  /// The state that took the last step, and what it read on the first tape.
  ir::StateId lastState = 0;
  ir::Symbol lastRead = ir::blank;
};

/// The machine and the input must outlive it.
class LongRun {
public:
  LongRun(const ir::Machine &machine, std::u32string_view input);
  ~LongRun();

  /// Runs for about so long. False once it has halted, or has no memory to go on with.
  bool advance(std::chrono::steady_clock::duration slice);
  Standing standing() const;

private:
  struct Engine;
  /// Null if the machine or its input does not fit.
  std::unique_ptr<Engine> engine;
};

} // namespace tmc::decide
