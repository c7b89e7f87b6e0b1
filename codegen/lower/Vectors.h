// Operations on a vector of cells, in the best instructions that the target has.
#pragma once

#include "codegen/lower/Emitter.h"

#include <map>

namespace tmc::codegen {

/// A function on symbols. It does not matter what it gives for those that it lacks.
using SymbolMap = std::map<ir::Symbol, ir::Symbol>;

class Vectors {
public:
  explicit Vectors(Emitter &emitter);

  Value *load(Value *pointer) { return e.CreateAlignedLoad(type, pointer, llvm::Align(1)); }
  void store(Value *cells, Value *pointer) { e.CreateAlignedStore(cells, pointer, llvm::Align(1)); }
  llvm::Constant *splat(uint64_t value) const { return llvm::ConstantInt::get(type, value); }

  /// Turns every unnamed symbol into Machine::unnamedSymbol().
  Value *clamp(Value *cells);
  /// `array` is padded like Unit::cellArray, and every index is below `entries`.
  Value *lookUp(Value *array, unsigned entries, Value *indices);
  Value *contains(const ir::SymbolSet &set, Value *cells);
  Value *apply(const SymbolMap &map, Value *cells);

  // In these, lanes are counted in `direction`: from the lowest address if it is positive, else from the highest.
  /// The first lane from `skipped` on whose flag is set, or `lanes`.
  Value *firstSet(Value *flags, int direction, Value *skipped = nullptr);
  /// Flags the lanes before the `count`th, which is at most `lanes`.
  Value *lanesBefore(Value *count, int direction);
  /// A bit for each flag, from the lowest address.
  Value *toBits(Value *flags);
  Value *anySet(Value *flags) { return e.CreateIsNotNull(e.CreateBitCast(flags, e.getIntNTy(lanes))); }

  const unsigned lanes;
  llvm::FixedVectorType *const type;

private:
  bool canShuffle() const;
  Value *shuffleRow(Value *row, Value *indices);
  Value *gather(Value *array, Value *indices);

  Emitter &e;
  const Target &target;
};

} // namespace tmc::codegen
