#include "codegen/lower/Leaps.h"

#include "codegen/lower/Cycles.h"
#include "codegen/lower/Regions.h"
#include "ir/passes/Leaps.h"

namespace tmc::codegen {

Function *lowerLeaps(Unit &unit) {
  if (!ir::canLeap(unit.machine))
    return nullptr;
  std::vector<Function *> kernels{lowerCycles(unit, 1), lowerCycles(unit, -1), lowerRegions(unit, 1),
                                  lowerRegions(unit, -1)};
  std::erase(kernels, nullptr);
  if (kernels.empty())
    return nullptr;
  Emitter e(unit, Emitter::declare(unit, "leap", 1, 1));
  for (Function *kernel : kernels) {
    Value *steps = e.CreateCall(kernel, {e.argument(0, "registers"), e.argument(1, "budget")});
    e.ifThen(e.CreateIsNotNull(steps), "leapt", [&] { e.CreateRet(steps); });
  }
  e.CreateRet(e.count(0));
  return e.finish();
}

} // namespace tmc::codegen
