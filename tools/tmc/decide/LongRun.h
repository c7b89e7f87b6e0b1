// All simulation beyond the provers' own short run.
#pragma once

#include "ir/Machine.h"
#include "runtime/core/Status.h"

#include <chrono>
#include <memory>

namespace tmc::decide {

/// Where a run has got to.
struct Standing {
  /// Decimal.
  std::string steps = "0";

  // The rest is only known once the run has halted.
  /// As an executable reports it: `halt`, `accept`, `off-tape` and so on.
  std::string_view status;
  std::string state;
  /// Decimal, over all tapes.
  std::string nonblank;
  /// The state that took the last step, and what it read on the first tape.
  ir::StateId lastState = 0;
  ir::Symbol lastRead = ir::blank;
};

struct StartedRun;
class GiantRun;

/// The machine must outlive it.
class LongRun {
public:
  LongRun(const ir::Machine &source, std::u32string_view input);
  ~LongRun();

  /// Runs for about so long. False once it has halted, is found endless, or has no memory to go on with.
  bool advance(std::chrono::steady_clock::duration slice);
  Standing standing() const;
  bool hasHalted() const { return status <= rt::Status::OffTape; }
  bool isGiant() const { return giant != nullptr; }
  /// By the runtime, which gives no certificate.
  bool isFoundEndless() const { return status == rt::Status::NeverHalts; }

private:
  rt::Status advanceALittle();

  const ir::Machine &source;
  /// For each final state that was added, the state and symbol that lead to it.
  std::vector<std::pair<ir::StateId, ir::Symbol>> lastSteps;
  /// Null if the machine or its input does not fit.
  std::unique_ptr<StartedRun> started;
  std::unique_ptr<GiantRun> giant;
  rt::Status status = rt::Status::Running;
};

} // namespace tmc::decide
