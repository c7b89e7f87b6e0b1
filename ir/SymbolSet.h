// Sets of tape symbols. A wildcard stays symbolic: it is the complement of a short list.
#pragma once

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/SmallVector.h>

#include <cstdint>

namespace tmc::ir {

/// An index into Machine::symbols. Larger values stand for input characters that the machine never names.
using Symbol = uint32_t;
constexpr Symbol blank = 0;

class SymbolSet {
public:
  static SymbolSet of(llvm::ArrayRef<Symbol> symbols) { return {symbols, false}; }
  /// Every other symbol, including the characters that the machine never names.
  static SymbolSet allBut(llvm::ArrayRef<Symbol> symbols) { return {symbols, true}; }
  static SymbolSet any() { return allBut({}); }
  SymbolSet() = default;

  /// The members, or for a complement the exceptions; ascending.
  llvm::ArrayRef<Symbol> listed() const { return symbols; }
  bool isComplement() const { return complement; }
  bool isAny() const { return complement && symbols.empty(); }
  bool isEmpty() const { return !complement && symbols.empty(); }
  bool isSingle() const { return !complement && symbols.size() == 1; }

  bool contains(Symbol symbol) const;
  bool includes(const SymbolSet &other) const { return (other - *this).isEmpty(); }
  bool overlaps(const SymbolSet &other) const { return !(*this & other).isEmpty(); }

  SymbolSet operator~() const;
  SymbolSet operator&(const SymbolSet &other) const;
  SymbolSet operator|(const SymbolSet &other) const { return ~(~*this & ~other); }
  SymbolSet operator-(const SymbolSet &other) const { return intersect(other, !other.complement); }
  bool operator==(const SymbolSet &) const = default;

private:
  SymbolSet(llvm::ArrayRef<Symbol> listed, bool complement);
  SymbolSet intersect(const SymbolSet &other, bool otherIsComplement) const;

  llvm::SmallVector<Symbol, 2> symbols;
  bool complement = false;
};

} // namespace tmc::ir
