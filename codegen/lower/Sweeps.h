// Lowers sweeps to vector loops.
#pragma once

#include "codegen/lower/Emitter.h"

#include <map>

namespace tmc::codegen {

class Sweeps {
public:
  explicit Sweeps(Unit &unit) : unit(unit) {}

  /// A function that takes the heads, then a sweep `map` if there is one, then a limit; it sweeps at most that many
  /// cells and returns how many. The caller moves the heads.
  struct Kernel {
    Function *function = nullptr;
    llvm::Constant *map = nullptr;
  };

  /// For all the sweeps of `state` that move like `edge`. Has no function if they are better left to scalar code.
  Kernel kernelFor(const ir::State &state, const ir::Edge &edge);
  /// The loop body that runs any sweep map of this kind.
  Function *sharedKernel(int direction, bool rewrites);

private:
  Unit &unit;
  std::vector<std::pair<std::vector<ir::Action>, Function *>> specialised;
  Function *sharedKernels[2][2] = {};
};

} // namespace tmc::codegen
