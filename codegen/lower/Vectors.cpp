#include "codegen/lower/Vectors.h"

#include "codegen/lower/Intervals.h"

#include <llvm/IR/IntrinsicsAArch64.h>
#include <llvm/IR/IntrinsicsWebAssembly.h>
#include <llvm/IR/IntrinsicsX86.h>

namespace tmc::codegen {
namespace {

/// Without a byte shuffle, this many comparisons still beat looking up each lane.
constexpr size_t mostComparisons = 8;

} // namespace

Vectors::Vectors(Emitter &emitter)
    : lanes(emitter.unit.target.vectorBytes() / emitter.unit.layout.cellBytes),
      type(llvm::FixedVectorType::get(emitter.cellType(), lanes)), e(emitter), target(emitter.unit.target) {}

bool Vectors::canShuffle() const {
  return e.unit.layout.cellBytes == 1 && (target.architecture != Target::Architecture::X86 || target.has("ssse3"));
}

Value *Vectors::clamp(Value *cells) { return e.smaller(cells, splat(e.unit.machine.unnamedSymbol())); }

/// Looks up in one row of an array: 64 entries with VBMI, else 16. Indices are taken modulo that.
Value *Vectors::shuffleRow(Value *row, Value *indices) {
  namespace intrinsic = llvm::Intrinsic;
  if (target.has("avx512vbmi"))
    return e.CreateIntrinsic(intrinsic::x86_avx512_permvar_qi_512, {}, {load(row), indices});
  Value *entries = e.CreateAlignedLoad(llvm::FixedVectorType::get(e.getInt8Ty(), 16), row, llvm::Align(1));
  if (target.architecture == Target::Architecture::Arm)
    return e.CreateIntrinsic(intrinsic::aarch64_neon_tbl1, {type}, {entries, indices});
  if (target.isWasm())
    return e.CreateIntrinsic(intrinsic::wasm_swizzle, {}, {entries, indices});
  llvm::SmallVector<int, 64> repeated;
  for (unsigned lane = 0; lane < lanes; ++lane)
    repeated.push_back(lane % 16);
  auto shuffle = lanes == 64   ? intrinsic::x86_avx512_pshuf_b_512
                 : lanes == 32 ? intrinsic::x86_avx2_pshuf_b
                               : intrinsic::x86_ssse3_pshuf_b_128;
  return e.CreateIntrinsic(shuffle, {}, {e.CreateShuffleVector(entries, repeated), indices});
}

Value *Vectors::gather(Value *array, Value *indices) {
  Value *result = llvm::PoisonValue::get(type);
  for (unsigned lane = 0; lane < lanes; ++lane) {
    Value *index = e.CreateZExt(e.CreateExtractElement(indices, lane), e.getInt64Ty());
    result = e.CreateInsertElement(result, e.CreateLoad(e.cellType(), e.span(array, 1, index)), lane);
  }
  return result;
}

Value *Vectors::lookUp(Value *array, unsigned entries, Value *indices) {
  if (!canShuffle() && entries > mostComparisons)
    return gather(array, indices);
  unsigned rowSize = !canShuffle() ? 1 : target.has("avx512vbmi") ? 64 : 16;
  Value *withinRow = rowSize == 16 && entries > 16 ? e.CreateAnd(indices, splat(15)) : indices;
  Value *result = nullptr;
  for (unsigned first = 0; first < entries; first += rowSize) {
    Value *row = e.at(array, first * e.unit.layout.cellBytes);
    Value *found =
        canShuffle() ? shuffleRow(row, withinRow) : e.CreateVectorSplat(lanes, e.CreateLoad(e.cellType(), row));
    result = result ? e.CreateSelect(e.CreateICmpUGE(indices, splat(first)), found, result) : found;
  }
  return result;
}

Value *Vectors::contains(const ir::SymbolSet &set, Value *cells) {
  if (toIntervals(set.listed()).size() <= (canShuffle() ? 2 : mostComparisons))
    return compareWith(e, set, cells);
  std::vector<ir::Symbol> members(e.unit.machine.unnamedSymbol() + 1);
  for (ir::Symbol symbol = 0; symbol < members.size(); ++symbol)
    members[symbol] = set.contains(symbol);
  return e.CreateIsNotNull(lookUp(e.unit.cellArray(members, "members"), members.size(), clamp(cells)));
}

Value *Vectors::apply(const SymbolMap &map, Value *cells) {
  if (llvm::all_of(map, [&](auto entry) { return entry.second == map.begin()->second; }))
    return splat(map.begin()->second);
  // The map's values are named symbols, so an identity leaves out the unnamed ones.
  if (llvm::all_of(map, [](auto entry) { return entry.first == entry.second; }))
    return cells;
  ir::Symbol last = map.rbegin()->first;
  std::vector<ir::Symbol> array(last + 1);
  for (auto [from, to] : map)
    array[from] = to;
  // A shuffle gives something harmless for any index, but a gather would read past the array.
  bool needsBound = !canShuffle() || last == e.unit.machine.unnamedSymbol();
  return lookUp(e.unit.cellArray(array, "map"), array.size(), needsBound ? e.smaller(cells, splat(last)) : cells);
}

Value *Vectors::toBits(Value *flags) {
  // LLVM makes a cast of flags to bits one lane at a time there.
  if (target.isWasm())
    return e.CreateTrunc(e.CreateIntrinsic(llvm::Intrinsic::wasm_bitmask, {type}, {e.CreateSExt(flags, type)}),
                         e.getIntNTy(lanes));
  return e.CreateBitCast(flags, e.getIntNTy(lanes));
}

Value *Vectors::firstSet(Value *flags, int direction, Value *skipped) {
  llvm::IntegerType *bitsType = e.getIntNTy(lanes);
  Value *bits = toBits(flags);
  if (skipped) {
    Value *all = llvm::Constant::getAllOnesValue(bitsType), *amount = e.CreateTrunc(skipped, bitsType);
    bits = e.CreateAnd(bits, direction > 0 ? e.CreateShl(all, amount) : e.CreateLShr(all, amount));
  }
  auto countZeros = direction > 0 ? llvm::Intrinsic::cttz : llvm::Intrinsic::ctlz;
  return e.CreateZExt(e.CreateBinaryIntrinsic(countZeros, bits, e.getFalse()), e.getInt64Ty());
}

Value *Vectors::lanesBefore(Value *count, int direction) {
  llvm::SmallVector<llvm::Constant *, 64> numbers;
  for (unsigned lane = 0; lane < lanes; ++lane)
    numbers.push_back(llvm::ConstantInt::get(e.cellType(), direction > 0 ? lane : lanes - 1 - lane));
  return e.CreateICmpSLT(llvm::ConstantVector::get(numbers),
                         e.CreateVectorSplat(lanes, e.CreateTrunc(count, e.cellType())));
}

} // namespace tmc::codegen
