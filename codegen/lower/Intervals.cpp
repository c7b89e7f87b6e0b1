#include "codegen/lower/Intervals.h"

namespace tmc::codegen {

std::vector<Interval> toIntervals(llvm::ArrayRef<ir::Symbol> ascending) {
  std::vector<Interval> intervals;
  for (ir::Symbol symbol : ascending)
    if (!intervals.empty() && intervals.back().last + 1 == symbol)
      intervals.back().last = symbol;
    else
      intervals.push_back({symbol, symbol});
  return intervals;
}

Value *compareWith(Emitter &e, const ir::SymbolSet &set, Value *cells) {
  auto number = [&](ir::Symbol symbol) { return llvm::ConstantInt::get(cells->getType(), symbol); };
  Value *listed = nullptr;
  for (auto [first, last] : toIntervals(set.listed())) {
    Value *inside = first == last
                        ? e.CreateICmpEQ(cells, number(first))
                        : e.CreateICmpULE(first ? e.CreateSub(cells, number(first)) : cells, number(last - first));
    listed = listed ? e.CreateOr(listed, inside) : inside;
  }
  if (!listed)
    listed = llvm::ConstantInt::getFalse(llvm::CmpInst::makeCmpResultType(cells->getType()));
  return set.isComplement() ? e.CreateNot(listed) : listed;
}

} // namespace tmc::codegen
