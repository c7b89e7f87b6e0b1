#include "codegen/lower/Leaps.h"

#include "codegen/image/SweepTable.h"
#include "codegen/lower/Cycles.h"
#include "codegen/lower/Regions.h"

namespace tmc::codegen {
namespace {

/// In each direction, largest first: each costs compile time, and tables.
constexpr size_t mostRegions = 8;

/// Calls the kernel, and returns from the function if it took a step.
void tryKernel(Emitter &e, Function *kernel, llvm::ArrayRef<Value *> arguments) {
  Value *steps = e.CreateCall(kernel, arguments);
  e.ifThen(e.CreateIsNotNull(steps), "leapt", [&] { e.CreateRet(steps); });
}

/// Returns from the function if the current state is in a region of this direction and that takes a step.
void tryRegions(Emitter &e, int direction, Value *registers, Value *left) {
  std::vector<const ir::Region *> regions;
  for (const ir::Region &region : e.unit.machine.regions)
    if (region.direction == direction)
      regions.push_back(&region);
  if (regions.empty())
    return;
  std::ranges::sort(regions, {}, [](const ir::Region *region) { return std::pair(~region->states.size(), region); });
  regions.resize(std::min(regions.size(), mostRegions));

  // For each state, its region's number from 1 in the low byte, and above that its place there.
  std::vector<uint32_t> homes(e.unit.machine.states.size());
  for (auto [number, region] : llvm::enumerate(regions))
    for (auto [place, id] : llvm::enumerate(region->states))
      homes[id] = place << 8 | (number + 1);
  Value *state = e.loadCount(e.stateField(registers), 4);
  Value *home = e.loadCount(e.CreateGEP(e.getInt32Ty(), e.unit.table(homes, "homes"), state), 4);
  for (auto [number, region] : llvm::enumerate(regions))
    if (Function *kernel = lowerRegion(e.unit, *region))
      e.ifThen(e.CreateICmpEQ(e.CreateAnd(home, 0xff), e.count(number + 1)), "region",
               [&] { tryKernel(e, kernel, {registers, left, e.CreateLShr(home, 8)}); });
}

} // namespace

Function *lowerLeaps(Unit &unit) {
  if (!hasByteLine(unit.machine))
    return nullptr;
  Function *cycles[] = {lowerCycles(unit, 1), lowerCycles(unit, -1)};
  if (!cycles[0] && !cycles[1] && unit.machine.regions.empty())
    return nullptr;
  Emitter e(unit, Emitter::declare(unit, "leap", 1, 1));
  Value *registers = e.argument(0, "registers"), *left = e.argument(1, "left");
  for (Function *kernel : cycles)
    if (kernel)
      tryKernel(e, kernel, {registers, left});
  for (int direction : {1, -1})
    tryRegions(e, direction, registers, left);
  e.CreateRet(e.count(0));
  return e.finish();
}

} // namespace tmc::codegen
