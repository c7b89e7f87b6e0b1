#include "codegen/lower/Leaps.h"

#include "codegen/lower/Cycles.h"
#include "codegen/lower/Regions.h"
#include "ir/passes/Leaps.h"

namespace tmc::codegen {
namespace {

/// Tries the kernel of each direction in turn.
Function *lowerLeap(Unit &unit, const char *name, Function *lowerKernel(Unit &, int direction)) {
  if (!ir::hasByteLine(unit.machine))
    return nullptr;
  std::vector<Function *> kernels{lowerKernel(unit, 1), lowerKernel(unit, -1)};
  std::erase(kernels, nullptr);
  if (kernels.empty())
    return nullptr;
  Emitter e(unit, Emitter::declare(unit, name, 1, 1));
  for (Function *kernel : kernels) {
    Value *steps = e.CreateCall(kernel, {e.argument(0, "registers"), e.argument(1, "budget")});
    e.ifThen(e.CreateIsNotNull(steps), "leapt", [&] { e.CreateRet(steps); });
  }
  e.CreateRet(e.count(0));
  return e.finish();
}

} // namespace

Function *lowerCycleLeap(Unit &unit) { return lowerLeap(unit, "leap.cycle", lowerCycles); }
Function *lowerRegionLeap(Unit &unit) { return lowerLeap(unit, "leap.region", lowerRegions); }

} // namespace tmc::codegen
