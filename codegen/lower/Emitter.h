// An IRBuilder for one function, with variables and structured control flow.
#pragma once

#include "codegen/image/Layout.h"
#include "codegen/lower/Tally.h"
#include "codegen/target/Target.h"

#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/Module.h>

namespace tmc::codegen {

using llvm::BasicBlock;
using llvm::Function;
using llvm::Value;

/// What all lowerings of one machine share.
struct Unit {
  const ir::Machine &machine;
  const Target &target;
  Layout layout;
  llvm::Module &module;
  llvm::DenseMap<llvm::Constant *, llvm::GlobalVariable *> constants{0};
  Tally tally;

  /// A read-only global, aligned for vectors.
  llvm::Constant *constant(llvm::Constant *content, const llvm::Twine &name);
  template <class T>
  llvm::Constant *array(const std::vector<T> &entries, const llvm::Twine &name) {
    return constant(llvm::ConstantDataArray::get(module.getContext(), entries), name);
  }
  /// Symbols as cells, padded with blanks to whole vectors.
  llvm::Constant *cellArray(std::vector<ir::Symbol> symbols, const llvm::Twine &name);
};

using Variable = llvm::AllocaInst *;

class Emitter : public llvm::IRBuilder<> {
public:
  /// Every generated function takes pointers, then counts, and returns a count.
  static Function *declare(Unit &unit, const llvm::Twine &name, unsigned pointers, unsigned counts);
  Emitter(Unit &unit, Function *function);
  /// Turns the variables into SSA values.
  Function *finish();

  Value *argument(unsigned index, const llvm::Twine &name);
  BasicBlock *block(const llvm::Twine &name) { return BasicBlock::Create(Context, name, function); }
  llvm::ConstantInt *count(int64_t value) { return getInt64(value); }
  llvm::IntegerType *cellType() { return getIntNTy(8 * unit.layout.cellBytes); }

  Variable variable(Value *initial, const llvm::Twine &name);
  /// Stack memory that stays in memory.
  Value *scratch(llvm::Type *type, const llvm::Twine &name);
  Value *get(Variable variable) { return CreateLoad(variable->getAllocatedType(), variable); }
  void set(Variable variable, Value *value) { CreateStore(value, variable); }
  void add(Variable variable, Value *amount) { set(variable, CreateAdd(get(variable), amount)); }

  /// Goes to `target` if the condition holds, which is taken to be rare.
  void leaveIf(Value *condition, BasicBlock *target);
  void ifThen(Value *condition, const llvm::Twine &name, llvm::function_ref<void()> body);
  /// Repeats the body until it leaves to the block that it is given.
  void loop(const llvm::Twine &name, llvm::function_ref<void(BasicBlock *exit)> body);
  /// Runs the body for each index below `times`, unless it leaves first. Returns how many turns were completed.
  Value *repeat(const llvm::Twine &name, Value *times, llvm::function_ref<void(Value *index, BasicBlock *exit)> body);

  Value *smaller(Value *a, Value *b) { return CreateBinaryIntrinsic(llvm::Intrinsic::umin, a, b); }
  Value *at(Value *pointer, int64_t bytes) { return bytes ? CreatePtrAdd(pointer, count(bytes)) : pointer; }
  /// An unsigned integer of that many bytes, widened to a count.
  Value *loadCount(Value *pointer, unsigned bytes);
  /// The lowest address of the `length` cells that start `distance` cells from `origin` and go on in `direction`.
  Value *span(Value *origin, int direction, Value *distance, unsigned length = 1);
  /// The cells that a head can move left before the wall.
  Value *cellsToWall(Value *head, Value *wall);

  // The fields of rt::Registers.
  Value *headField(Value *registers, unsigned tape);
  Value *stateField(Value *registers);
  Value *loadWall(Value *registers, unsigned tape);
  Value *loadPlane(Value *registers);
  void countSwept(Value *registers, Value *cells);

  Unit &unit;
  Function *const function;

private:
  unsigned pointerBytes() const { return unit.module.getDataLayout().getPointerSize(); }
  rt::RegisterOffsets offsets() const { return rt::RegisterOffsets(pointerBytes()); }

  std::vector<Variable> variables;
};

} // namespace tmc::codegen
