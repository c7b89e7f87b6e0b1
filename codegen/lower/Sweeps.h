// Lowers sweeps to vector loops.
#pragma once

#include "codegen/lower/Emitter.h"

#include <map>

namespace tmc::codegen {

class Sweeps {
public:
  explicit Sweeps(Unit &unit) : unit(unit) {}

  /// A function that takes the heads, then `table` if there is one, then a limit; it sweeps at most that many cells
  /// and returns how many. The heads are left for the caller to move.
  struct Kernel {
    Function *function = nullptr;
    llvm::Constant *table = nullptr;
  };

  /// For all the sweeps of `state` that move like `edge`. Has no function if they are better left to scalar code.
  Kernel kernelFor(const ir::State &state, const ir::Edge &edge);
  /// The loop body that runs any SweepTable of this kind.
  Function *tableKernel(int direction, bool rewrites);

private:
  Unit &unit;
  std::vector<std::pair<std::vector<ir::Action>, Function *>> specialised;
  Function *tableKernels[2][2] = {};
};

} // namespace tmc::codegen
