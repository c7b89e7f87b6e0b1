#include "codegen/lower/Dispatch.h"

#include "codegen/lower/Intervals.h"

#include <llvm/ADT/DenseSet.h>

namespace tmc::codegen {
namespace {

/// LLVM would find the runs among a switch's cases too, but only after paying for each case.
bool isFewLongRuns(const ir::SymbolSet &set) {
  return set.listed().size() > 8 && toIntervals(set.listed()).size() <= 3;
}

struct Dispatch {
  Emitter &e;
  const ir::State &state;
  llvm::ArrayRef<Value *> seen;
  llvm::ArrayRef<BasicBlock *> edges;
  BasicBlock *stuck;

  BasicBlock *block(const llvm::Twine &name) { return BasicBlock::Create(e.getContext(), name, e.function, stuck); }

  void addCases(llvm::SwitchInst *branch, const ir::SymbolSet &symbols, BasicBlock *target) {
    for (ir::Symbol symbol : symbols.listed())
      branch->addCase(llvm::ConstantInt::get(e.cellType(), symbol), target);
  }

  void emitTree() {
    BasicBlock *root = e.GetInsertBlock();
    std::vector<BasicBlock *> tests;
    auto blockOf = [&](ir::Choice choice) {
      return choice.kind == ir::Choice::Stuck  ? stuck
             : choice.kind == ir::Choice::Edge ? edges[choice.index]
                                               : tests[choice.index];
    };
    for (const ir::Test &test : state.tests) {
      tests.push_back(&test == &state.tests.back() ? root : block("test"));
      e.SetInsertPoint(tests.back());
      llvm::SwitchInst *branch = e.CreateSwitch(seen[test.tape], blockOf(test.otherwise));
      for (const auto &[symbols, next] : test.cases)
        addCases(branch, symbols, blockOf(next));
    }
  }

  /// On one tape, consecutive edges that list their symbols share a switch.
  void emitTestsInOrder() {
    llvm::SwitchInst *branch = nullptr;
    llvm::DenseSet<ir::Symbol> taken;
    for (auto [edge, match] : llvm::zip_equal(state.edges, edges)) {
      if (seen.size() > 1 || edge.actions[0].read.isComplement() || isFewLongRuns(edge.actions[0].read)) {
        emitTest(edge, match);
        branch = nullptr;
        continue;
      }
      if (!branch) {
        branch = e.CreateSwitch(seen[0], block("else"));
        e.SetInsertPoint(branch->getDefaultDest());
      }
      for (ir::Symbol symbol : edge.actions[0].read.listed())
        if (taken.insert(symbol).second)
          branch->addCase(llvm::ConstantInt::get(e.cellType(), symbol), match);
    }
    e.CreateBr(stuck);
  }

  void emitTest(const ir::Edge &edge, BasicBlock *match) {
    BasicBlock *mismatch = block("else");
    for (auto [action, cell] : llvm::zip_equal(edge.actions, seen)) {
      if (action.read.isAny())
        continue;
      BasicBlock *next = block("test");
      bool excludes = action.read.isComplement();
      if (isFewLongRuns(action.read))
        e.CreateCondBr(compareWith(e, action.read, cell), next, mismatch);
      else
        addCases(e.CreateSwitch(cell, excludes ? next : mismatch), action.read, excludes ? mismatch : next);
      e.SetInsertPoint(next);
    }
    e.CreateBr(match);
    e.SetInsertPoint(mismatch);
  }
};

} // namespace

void emitDispatch(Emitter &emitter, const ir::State &state, llvm::ArrayRef<Value *> seen,
                  llvm::ArrayRef<BasicBlock *> edges, BasicBlock *stuck) {
  Dispatch dispatch{emitter, state, seen, edges, stuck};
  state.tests.empty() ? dispatch.emitTestsInOrder() : dispatch.emitTree();
}

} // namespace tmc::codegen
