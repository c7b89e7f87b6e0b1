// A state checks the step counter, reads its cells and branches to an edge, which writes, moves and jumps to its
// target. A sweep is an ordinary loop for its first few cells, and calls its vector kernel only if it is still going.
//
// LLVM is superlinear on large irreducible graphs, so the states are cut into functions of a fixed size that call each
// other in tail position.
//
// WebAssembly has neither irreducible graphs nor, on every host, tail calls. There a jump backwards goes through the
// switch that resumes a run, and a function that is left returns to a loop, which calls the next.
#include "codegen/lower/Blocks.h"

#include "codegen/lower/Dispatch.h"

namespace tmc::codegen {
namespace {

constexpr unsigned statesPerPart = 64;
/// About two seconds of compiling, or half a minute if no table could run the machine instead.
constexpr size_t mostCost = 16'000, mostCostWithoutTable = 250'000;
constexpr int64_t scalarSweepSteps = 8;

class PartEmitter {
public:
  PartEmitter(Unit &unit, Sweeps &sweeps, llvm::ArrayRef<Function *> parts, unsigned part)
      : e(unit, parts[part]), machine(unit.machine), sweeps(sweeps), parts(parts), first(part * statesPerPart),
        end(std::min<size_t>(first + statesPerPart, machine.states.size())) {}

  void emit() {
    registers = e.argument(0, "registers");
    Value *pauseAt = e.argument(2, "pauseAt");
    // Of the budget, `fuel` may be taken one by one. Sweeps draw on `reserve` first.
    fuel = e.variable(e.CreateSub(e.argument(1, "budget"), pauseAt), "fuel");
    reserve = e.variable(pauseAt, "reserve");
    for (unsigned tape = 0; tape < machine.tapes; ++tape) {
      heads.push_back(e.variable(e.CreateLoad(e.getPtrTy(), e.headField(registers, tape)), "head"));
      walls.push_back(machine.wall ? e.loadWall(registers, tape) : nullptr);
    }
    exitState = e.variable(e.CreateLoad(e.getInt32Ty(), e.stateField(registers)), "state");
    if (e.unit.target.isWasm()) {
      e.CreateBr(dispatch = e.block("dispatch"));
      e.SetInsertPoint(dispatch);
    }
    for (ir::StateId id = first; id < end; ++id)
      entries[id] = e.block("state." + machine.states[id].name);
    exit = e.block("exit");
    auto *resume = e.CreateSwitch(e.get(exitState), entries[first]);
    for (ir::StateId id = first + 1; id < end; ++id)
      resume->addCase(e.getInt32(id), entries[id]);

    for (ir::StateId id = first; id < end; ++id)
      emitState(id);
    e.SetInsertPoint(exit);
    e.CreateRet(spill());
    for (auto [part, block] : transfers) {
      e.SetInsertPoint(block);
      llvm::CallInst *call = e.CreateCall(parts[part], {registers, spill(), e.get(reserve)});
      call->setTailCallKind(llvm::CallInst::TCK_MustTail);
      e.CreateRet(call);
    }
    e.finish();
  }

private:
  /// Stores the registers, and returns what remains of the budget.
  Value *spill() {
    e.CreateStore(e.get(exitState), e.stateField(registers));
    for (unsigned tape = 0; tape < machine.tapes; ++tape)
      e.CreateStore(e.get(heads[tape]), e.headField(registers, tape));
    return e.CreateAdd(e.get(fuel), e.get(reserve));
  }

  void jumpTo(ir::StateId target) {
    BasicBlock *entry = entries.lookup(target);
    if (entry && (!dispatch || &machine.states[target] >= state))
      return (void)e.CreateBr(entry);
    e.set(exitState, e.getInt32(target));
    if (dispatch)
      return (void)e.CreateBr(entry ? dispatch : exit);
    BasicBlock *&transfer = transfers[target / statesPerPart];
    if (!transfer)
      transfer = e.block("transfer");
    e.CreateBr(transfer);
  }

  BasicBlock *blockNear(const llvm::Twine &name) { return BasicBlock::Create(e.getContext(), name, e.function, pause); }

  void emitState(ir::StateId id) {
    state = &machine.states[id];
    pause = BasicBlock::Create(e.getContext(), "pause", e.function, entries[id]->getNextNode());
    e.SetInsertPoint(pause);
    e.set(exitState, e.getInt32(id));
    e.CreateBr(exit);

    e.SetInsertPoint(entries[id]);
    if (state->edges.empty())
      return (void)e.CreateBr(pause);
    read = blockNear("read");
    e.leaveIf(e.CreateIsNull(e.get(fuel)), pause);
    if (llvm::any_of(state->edges, std::mem_fn(&ir::Edge::sweep)))
      fuelAtKernel = e.CreateBinaryIntrinsic(llvm::Intrinsic::usub_sat, e.get(fuel), e.count(scalarSweepSteps));
    e.CreateBr(read);

    kernelCalls.clear();
    llvm::SmallVector<BasicBlock *> edges;
    for (const ir::Edge &edge : state->edges)
      edges.push_back(edge.prints ? pause : blockNear(edge.sweep ? "sweep" : "edge"));
    e.SetInsertPoint(read);
    seen.clear();
    for (Variable head : heads)
      seen.push_back(e.CreateLoad(e.cellType(), e.get(head), "cell"));
    emitDispatch(e, *state, seen, edges, pause);
    for (auto [edge, block] : llvm::zip_equal(state->edges, edges))
      if (block != pause) {
        e.SetInsertPoint(block);
        emitEdge(edge);
      }
  }

  Value *written(const ir::Action &action, Value *cell) {
    if (!action.maps())
      return llvm::ConstantInt::get(e.cellType(), action.write.front());
    ir::Symbol lowest = action.read.listed().front();
    std::vector<ir::Symbol> map(action.read.listed().back() - lowest + 1);
    for (auto [from, to] : llvm::zip_equal(action.read.listed(), action.write))
      map[from - lowest] = to;
    Value *index = e.CreateSub(e.CreateZExt(cell, e.getInt64Ty()), e.count(lowest));
    return e.CreateLoad(e.cellType(), e.span(e.unit.cellArray(map, "map"), 1, index));
  }

  /// Pauses instead, if the move needs the runtime.
  Value *moved(unsigned tape, const ir::Action &action) {
    Value *head = e.get(heads[tape]);
    if (!action.moves())
      return head;
    auto [offset, carries, side] = e.unit.layout.displace(action.move);
    Value *next = e.at(head, offset);
    if (machine.dimensions > 1)
      return movedOnPlane(head, next, carries, side, action.move);
    if (!machine.wall || offset > 0)
      return next;
    Value *atWall = e.CreateICmpEQ(head, walls[tape]);
    if (machine.wall->kind == ir::Wall::Stay)
      return e.CreateSelect(atWall, head, next);
    e.leaveIf(atWall, pause);
    return next;
  }

  Value *movedOnPlane(Value *head, Value *inTile, uint16_t carries, uint16_t side, const ir::Move &move) {
    Value *changed = e.CreateXor(e.CreatePtrToInt(head, e.getInt32Ty()), e.CreatePtrToInt(inTile, e.getInt32Ty()));
    BasicBlock *border = blockNear("border");
    e.leaveIf(e.CreateICmpNE(e.CreateAnd(changed, e.unit.layout.tileCarries), e.getInt32(carries)), border);
    BasicBlock *inside = e.GetInsertBlock(), *arrived = blockNear("arrived");
    e.CreateBr(arrived);

    e.SetInsertPoint(border);
    llvm::Type *pointer = e.getPtrTy();
    Value *outside = e.CreateCall(
        e.unit.module.getOrInsertFunction(rt::leaveTileSymbol, pointer, pointer, pointer, pointer, e.getInt64Ty()),
        {e.loadPlane(registers), head, e.unit.array(std::vector<uint32_t>(move.begin(), move.end()), "move"),
         e.count(side)});
    e.CreateCondBr(e.CreateIsNull(outside), pause, arrived);
    e.SetInsertPoint(arrived);
    llvm::PHINode *next = e.CreatePHI(pointer, 2);
    next->addIncoming(inTile, inside);
    next->addIncoming(outside, border);
    return next;
  }

  void emitEdge(const ir::Edge &edge) {
    llvm::SmallVector<Value *> next;
    for (auto [tape, action] : llvm::enumerate(edge.actions))
      next.push_back(moved(tape, action));
    for (auto [tape, action] : llvm::enumerate(edge.actions)) {
      if (action.changesSymbol())
        e.CreateStore(written(action, seen[tape]), e.get(heads[tape]));
      e.set(heads[tape], next[tape]);
    }
    e.add(fuel, e.count(-1));
    BasicBlock *call = edge.sweep ? kernelCallFor(edge) : nullptr;
    if (!call)
      return jumpTo(edge.target);
    ++e.unit.tally.sweeps;
    e.leaveIf(e.CreateICmpEQ(e.get(fuel), fuelAtKernel), call);
    e.CreateBr(read);
  }

  BasicBlock *kernelCallFor(const ir::Edge &edge) {
    for (auto [known, block] : kernelCalls)
      if (known->movesLike(edge))
        return block;
    Sweeps::Kernel kernel = sweeps.kernelFor(*state, edge);
    BasicBlock *block = kernelCalls.emplace_back(&edge, kernel.function ? blockNear("kernel") : nullptr).second;
    if (block) {
      llvm::IRBuilderBase::InsertPointGuard guard(e);
      e.SetInsertPoint(block);
      emitKernelCall(edge, kernel);
    }
    return block;
  }

  /// How far a head can go in `direction` before a wall or the side of its tile; null if there is neither.
  Value *clearCells(unsigned tape, int direction) {
    if (machine.dimensions == 1)
      return machine.wall && direction < 0 ? e.cellsToWall(e.get(heads[tape]), walls[tape]) : nullptr;
    const Layout &layout = e.unit.layout;
    Value *column = e.CreateLShr(e.CreatePtrToInt(e.get(heads[tape]), e.getInt64Ty()), llvm::Log2_32(layout.cellBytes));
    return e.CreateAnd(direction > 0 ? e.CreateNot(column) : column, (1 << layout.tileBits[0]) - 1);
  }

  void emitKernelCall(const ir::Edge &edge, const Sweeps::Kernel &kernel) {
    llvm::SmallVector<Value *> arguments;
    Value *limit = e.CreateAdd(e.get(fuel), e.get(reserve));
    for (auto [tape, action] : llvm::enumerate(edge.actions)) {
      arguments.push_back(e.get(heads[tape]));
      if (Value *clear = clearCells(tape, action.move[0]))
        limit = e.smaller(limit, clear);
    }
    if (kernel.map)
      arguments.push_back(kernel.map);
    arguments.push_back(limit);
    Value *cells = e.CreateCall(kernel.function, arguments, "cells");
    for (auto [tape, action] : llvm::enumerate(edge.actions))
      if (action.moves())
        e.set(heads[tape], e.span(e.get(heads[tape]), action.move[0], cells));
    e.countSwept(registers, cells);
    Value *fromReserve = e.smaller(cells, e.get(reserve));
    e.set(reserve, e.CreateSub(e.get(reserve), fromReserve));
    e.add(fuel, e.CreateSub(fromReserve, cells));
    jumpTo(edge.target);
  }

  Emitter e;
  const ir::Machine &machine;
  Sweeps &sweeps;
  llvm::ArrayRef<Function *> parts;
  const ir::StateId first, end;

  Value *registers = nullptr;
  Variable fuel = nullptr, reserve = nullptr, exitState = nullptr;
  llvm::SmallVector<Variable> heads;
  llvm::SmallVector<Value *> walls;
  llvm::DenseMap<ir::StateId, BasicBlock *> entries;
  std::map<unsigned, BasicBlock *> transfers;
  /// The second only for WebAssembly.
  BasicBlock *exit = nullptr, *dispatch = nullptr;

  // Of the state being emitted.
  const ir::State *state = nullptr;
  BasicBlock *pause = nullptr, *read = nullptr;
  Value *fuelAtKernel = nullptr;
  llvm::SmallVector<Value *> seen;
  std::vector<std::pair<const ir::Edge *, BasicBlock *>> kernelCalls;
};

} // namespace

bool fitsInBlocks(const ir::Machine &machine) {
  // In units of about one plain edge.
  size_t cost = machine.states.size();
  for (const ir::State &state : machine.states)
    for (const ir::Edge &edge : state.edges) {
      cost += 3 * edge.sweep + 2 * (machine.dimensions > 1);
      for (const ir::Action &action : edge.actions) {
        llvm::ArrayRef<ir::Symbol> listed = action.read.listed();
        cost += listed.size() / 32 + (action.maps() ? (listed.back() - listed.front()) / 256 : 0);
      }
      cost += 1 + machine.tapes / 4;
    }
  bool hasTable = rt::tableBytesFor(machine.states.size(), machine.symbols.size(), machine.tapes,
                                    Layout(machine).cellBytes) <= rt::mostTableBytes;
  return cost <= (hasTable ? mostCost : mostCostWithoutTable);
}

Function *lowerBlocks(Unit &unit, Sweeps &sweeps) {
  std::vector<Function *> parts(llvm::divideCeil(unit.machine.states.size(), statesPerPart));
  for (Function *&part : parts)
    part = Emitter::declare(unit, parts.size() == 1 ? "step" : "part", 1, 2);
  for (unsigned part = 0; part < parts.size(); ++part)
    PartEmitter(unit, sweeps, parts, part).emit();
  if (parts.size() == 1)
    return parts.front();

  Emitter e(unit, Emitter::declare(unit, "step", 1, 2));
  auto *entries = llvm::ConstantArray::get(llvm::ArrayType::get(e.getPtrTy(), parts.size()),
                                           std::vector<llvm::Constant *>(parts.begin(), parts.end()));
  Value *registers = e.argument(0, "registers"), *pauseAt = e.argument(2, "pauseAt");
  Variable budget = e.variable(e.argument(1, "budget"), "budget");
  auto currentPart = [&] { return e.CreateUDiv(e.loadCount(e.stateField(registers), 4), e.count(statesPerPart)); };
  auto call = [&](Value *index) {
    Value *part = e.CreateLoad(e.getPtrTy(), e.CreateGEP(e.getPtrTy(), unit.constant(entries, "parts"), index));
    e.set(budget, e.CreateCall(e.function->getFunctionType(), part, {registers, e.get(budget), pauseAt}));
  };
  if (unit.target.isWasm())
    e.loop("parts", [&](BasicBlock *exit) {
      Value *index = currentPart();
      call(index);
      e.leaveIf(e.CreateICmpEQ(currentPart(), index), exit);
      e.leaveIf(e.CreateICmpULE(e.get(budget), pauseAt), exit);
    });
  else
    call(currentPart());
  e.CreateRet(e.get(budget));
  return e.finish();
}

} // namespace tmc::codegen
