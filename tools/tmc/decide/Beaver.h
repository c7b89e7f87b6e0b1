// Busy beavers straight from their standard spelling, so that the easy ones cost no ir::Machine.
#pragma once

#include "ir/provers/Prover.h"
#include "tools/tmc/decide/LongRun.h"

#include <llvm/ADT/StringRef.h>

namespace tmc::decide {

/// `spelling` must be sound.
class Beaver {
public:
  explicit Beaver(llvm::StringRef spelling);

  /// Where a rule is in the spelling.
  size_t offsetOf(ir::StateId state, ir::Symbol read) const { return state * (3 * symbols + 1) + 3 * read; }
  bool isUndefined(ir::StateId state, ir::Symbol read) const { return spelling[offsetOf(state, read)] == '-'; }

  /// On a blank tape. It reuses the table's memory.
  void tabulate(ir::provers::Table &table) const;
  ir::Machine load() const;
  Standing afterLastStep(const ir::provers::LastStep &last) const;

  llvm::StringRef spelling;
  uint32_t symbols, states;
};

} // namespace tmc::decide
