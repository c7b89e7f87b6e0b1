#include "ir/SymbolSet.h"

#include <algorithm>
#include <iterator>

namespace tmc::ir {

SymbolSet::SymbolSet(llvm::ArrayRef<Symbol> listed, bool complement) : symbols(listed), complement(complement) {
  if (symbols.size() < 2)
    return;
  std::sort(symbols.begin(), symbols.end());
  symbols.erase(std::unique(symbols.begin(), symbols.end()), symbols.end());
}

bool SymbolSet::contains(Symbol symbol) const {
  return std::binary_search(symbols.begin(), symbols.end(), symbol) != complement;
}

SymbolSet SymbolSet::operator~() const {
  SymbolSet result = *this;
  result.complement = !complement;
  return result;
}

SymbolSet SymbolSet::operator&(const SymbolSet &other) const { return intersect(other, other.complement); }

SymbolSet SymbolSet::intersect(const SymbolSet &other, bool otherIsComplement) const {
  SymbolSet result;
  auto keepFrom = [&](llvm::ArrayRef<Symbol> members, llvm::ArrayRef<Symbol> filter, bool filterIsComplement) {
    for (Symbol symbol : members)
      if (std::binary_search(filter.begin(), filter.end(), symbol) != filterIsComplement)
        result.symbols.push_back(symbol);
  };
  if (complement && otherIsComplement) {
    result.complement = true;
    std::set_union(symbols.begin(), symbols.end(), other.symbols.begin(), other.symbols.end(),
                   std::back_inserter(result.symbols));
  } else if (complement || (!otherIsComplement && other.symbols.size() < symbols.size())) {
    keepFrom(other.symbols, symbols, complement);
  } else {
    keepFrom(symbols, other.symbols, otherIsComplement);
  }
  return result;
}

} // namespace tmc::ir
