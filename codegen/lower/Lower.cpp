// Puts the lowerings together into a module that defines the two symbols the runtime looks for.
#include "codegen/Codegen.h"
#include "codegen/image/Image.h"
#include "codegen/image/SweepMap.h"
#include "codegen/lower/Blocks.h"
#include "codegen/lower/Leaps.h"
#include "ir/passes/Leaps.h"

#include <llvm/IR/Verifier.h>

namespace tmc::codegen {
namespace {

void define(llvm::Module &module, const char *name, llvm::Constant *content) {
  auto *global =
      new llvm::GlobalVariable(module, content->getType(), true, llvm::GlobalValue::ExternalLinkage, content, name);
  global->setAlignment(llvm::Align(8));
}

/// The pointers of rt::Code, in its order.
llvm::Constant *lowerCode(Unit &unit, const rt::Program &program) {
  Sweeps sweeps(unit);
  bool inBlocks = program.has(rt::HasBlocks);
  std::vector<llvm::Constant *> functions{inBlocks ? lowerBlocks(unit, sweeps) : nullptr, lowerCycleLeap(unit),
                                          lowerRegionLeap(unit)};
  // Blocks for thousands of short sweeps may lose to the table with shared kernels, so larger machines get both.
  constexpr size_t manyStates = 256;
  bool sharesSweeps = (!inBlocks || unit.machine.states.size() > manyStates) && ir::hasByteLine(unit.machine) &&
                      countSweeps(unit.machine);
  unit.tally.hasBlocks = inBlocks;
  unit.tally.hasSharedSweeps = sharesSweeps;
  if (sharesSweeps)
    unit.tally.sweeps = countSweeps(unit.machine);
  for (int direction : {-1, 1})
    for (bool rewrites : {false, true})
      functions.push_back(sharesSweeps ? sweeps.sharedKernel(direction, rewrites) : nullptr);

  auto *pointer = llvm::PointerType::getUnqual(unit.module.getContext());
  auto linkFactory = [&](const char *symbol, bool isNeeded) {
    auto *type = llvm::FunctionType::get(pointer, {pointer, pointer}, false);
    functions.push_back(isNeeded ? Function::Create(type, Function::ExternalLinkage, symbol, unit.module) : nullptr);
  };
  bool isSearched = program.has(rt::IsNondeterministic);
  for (auto [index, row] : llvm::enumerate(rt::engineRows))
    linkFactory(row.symbol, isSearched ? index == rt::carefulEngine : program.has(row.needs));
  linkFactory(rt::searchSymbol, isSearched);
  std::ranges::replace(functions, nullptr, llvm::ConstantPointerNull::get(pointer));
  return llvm::ConstantArray::get(llvm::ArrayType::get(pointer, functions.size()), functions);
}

} // namespace

llvm::Expected<Lowered> Lowered::lower(const ir::Machine &machine, const Target &target, bool racesEngines) {
  llvm::Expected<Image> image = Image::build(machine, {target.features, racesEngines, fitsInBlocks(machine)});
  if (!image)
    return image.takeError();
  Lowered lowered(target);
  llvm::Module &module = *lowered.module;
  Unit unit{machine, target, Layout(machine), module};
  define(module, rt::codeSymbol, lowerCode(unit, image->program()));
  define(module, rt::programSymbol,
         llvm::ConstantDataArray::getString(module.getContext(), image->bytes, /*AddNull=*/false));
  lowered.choices = unit.tally.describe(machine);

  std::string problems;
  llvm::raw_string_ostream stream(problems);
  if (llvm::verifyModule(module, &stream))
    return llvm::createStringError("internal error: the generated code is malformed: " + problems);
  return lowered;
}

} // namespace tmc::codegen
