#include "codegen/lower/Emitter.h"

#include "runtime/Abi.h"

#include <llvm/IR/Dominators.h>
#include <llvm/IR/MDBuilder.h>
#include <llvm/Transforms/Utils/BasicBlockUtils.h>
#include <llvm/Transforms/Utils/PromoteMemToReg.h>

namespace tmc::codegen {

llvm::Constant *Unit::constant(llvm::Constant *content, const llvm::Twine &name) {
  llvm::GlobalVariable *&global = constants[content];
  if (!global) {
    global =
        new llvm::GlobalVariable(module, content->getType(), true, llvm::GlobalValue::PrivateLinkage, content, name);
    global->setAlignment(llvm::Align(target.vectorBytes()));
  }
  return global;
}

llvm::Constant *Unit::cellArray(std::vector<ir::Symbol> symbols, const llvm::Twine &name) {
  symbols.resize(llvm::alignTo(symbols.size(), 64 / layout.cellBytes));
  if (layout.cellBytes == 1)
    return array(std::vector<uint8_t>(symbols.begin(), symbols.end()), name);
  if (layout.cellBytes == 2)
    return array(std::vector<uint16_t>(symbols.begin(), symbols.end()), name);
  return array(symbols, name);
}

Function *Emitter::declare(Unit &unit, const llvm::Twine &name, unsigned pointers, unsigned counts) {
  llvm::LLVMContext &context = unit.module.getContext();
  llvm::Type *countType = llvm::Type::getInt64Ty(context);
  std::vector<llvm::Type *> parameters(pointers, llvm::PointerType::getUnqual(context));
  parameters.insert(parameters.end(), counts, countType);
  Function *function = Function::Create(llvm::FunctionType::get(countType, parameters, false),
                                        Function::InternalLinkage, name, unit.module);
  function->setDoesNotThrow();
  function->addFnAttr("target-cpu", unit.target.baselineCpu);
  function->addFnAttr("tune-cpu", unit.target.tunedCpu);
  function->addFnAttr("target-features", unit.target.featureList());
  return function;
}

Emitter::Emitter(Unit &unit, Function *function) : IRBuilder(function->getContext()), unit(unit), function(function) {
  SetInsertPoint(block("entry"));
}

Function *Emitter::finish() {
  llvm::EliminateUnreachableBlocks(*function);
  llvm::DominatorTree dominators(*function);
  llvm::PromoteMemToReg(variables, dominators);
  return function;
}

Value *Emitter::argument(unsigned index, const llvm::Twine &name) {
  function->getArg(index)->setName(name);
  return function->getArg(index);
}

Value *Emitter::scratch(llvm::Type *type, const llvm::Twine &name) {
  BasicBlock &entry = function->getEntryBlock();
  return llvm::IRBuilder<>(&entry, entry.begin()).CreateAlloca(type, nullptr, name);
}

Variable Emitter::variable(Value *initial, const llvm::Twine &name) {
  variables.push_back(llvm::cast<llvm::AllocaInst>(scratch(initial->getType(), name)));
  set(variables.back(), initial);
  return variables.back();
}

void Emitter::leaveIf(Value *condition, BasicBlock *target) {
  BasicBlock *onward = BasicBlock::Create(Context, "", function, GetInsertBlock()->getNextNode());
  CreateCondBr(condition, target, onward, llvm::MDBuilder(Context).createBranchWeights(1, 64));
  SetInsertPoint(onward);
}

void Emitter::ifThen(Value *condition, const llvm::Twine &name, llvm::function_ref<void()> body) {
  BasicBlock *then = block(name), *after = block(name + ".end");
  CreateCondBr(condition, then, after);
  SetInsertPoint(then);
  body();
  if (!GetInsertBlock()->getTerminator())
    CreateBr(after);
  SetInsertPoint(after);
}

void Emitter::loop(const llvm::Twine &name, llvm::function_ref<void(BasicBlock *)> body) {
  BasicBlock *top = block(name), *exit = block(name + ".end");
  CreateBr(top);
  SetInsertPoint(top);
  body(exit);
  CreateBr(top);
  exit->moveAfter(GetInsertBlock());
  SetInsertPoint(exit);
}

Value *Emitter::repeat(const llvm::Twine &name, Value *times, llvm::function_ref<void(Value *, BasicBlock *)> body) {
  Variable index = variable(count(0), "index");
  loop(name, [&](BasicBlock *exit) {
    leaveIf(CreateICmpEQ(get(index), times), exit);
    body(get(index), exit);
    add(index, count(1));
  });
  return get(index);
}

Value *Emitter::loadCount(Value *pointer, unsigned bytes) {
  return CreateZExt(CreateAlignedLoad(getIntNTy(8 * bytes), pointer, llvm::Align(1)), getInt64Ty());
}

Value *Emitter::span(Value *origin, int direction, Value *distance, unsigned length) {
  if (direction > 0)
    return CreateGEP(cellType(), origin, distance);
  return at(CreateGEP(cellType(), origin, CreateNeg(distance)), (1 - int64_t{length}) * unit.layout.cellBytes);
}

Value *Emitter::cellsToWall(Value *head, Value *wall) { return CreatePtrDiff(cellType(), head, wall); }

Value *Emitter::headField(Value *registers, unsigned tape) {
  return at(registers, offsets().heads + tape * pointerBytes());
}

Value *Emitter::stateField(Value *registers) { return at(registers, offsets().state); }

Value *Emitter::loadWall(Value *registers, unsigned tape) {
  return CreateLoad(getPtrTy(), at(registers, offsets().walls + tape * pointerBytes()), "wall");
}

Value *Emitter::loadPlane(Value *registers) { return CreateLoad(getPtrTy(), at(registers, offsets().plane), "plane"); }

void Emitter::countSwept(Value *registers, Value *cells) {
  Value *field = at(registers, offsets().swept);
  CreateStore(CreateAdd(CreateLoad(getInt64Ty(), field), cells), field);
}

} // namespace tmc::codegen
