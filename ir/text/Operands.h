// Reads the operands of a line of IR text: symbols, sets, moves and states. It keeps their names from line to line.
#pragma once

#include "ir/text/Parser.h"
#include "ir/text/Tokens.h"

#include <llvm/ADT/StringMap.h>
#include <llvm/Support/Allocator.h>

namespace tmc::ir {

Problem pastLimit(Location location, size_t limit, std::string_view what);

class Operands : public Tokens {
public:
  /// A set in the order of its text, which pairs it with the list that it is mapped to.
  struct Pattern {
    llvm::SmallVector<Symbol, 2> listed;
    bool isComplement = false;
    SymbolSet set() const { return isComplement ? SymbolSet::allBut(listed) : SymbolSet::of(listed); }
  };

  explicit Operands(Suggest suggest) : suggest(suggest) {}
  void startLine(llvm::StringRef line, Location start) { Tokens::operator=({line, start}); }

  /// Each reads a new name, gives it the number and returns its spelling.
  std::string defineSymbol(Symbol id);
  std::string defineState(StateId id);
  /// Passes over what `defineState` has read before. False if it was malformed then.
  bool skipLabel();

  Symbol symbol();
  /// One, or a list in brackets.
  llvm::SmallVector<Symbol, 2> symbols();
  Pattern pattern();
  /// What is written and the move.
  Action action(const Pattern &read);
  Position position();
  StateId state();

private:
  using Ids = llvm::StringMap<uint32_t, llvm::BumpPtrAllocator>;
  struct Label {
    std::string name;
    /// Tells apart the states that share a name.
    uint32_t suffix = 1;
    std::string key() const;
  };

  Label label();
  Move move();
  template <typename Integer>
  llvm::SmallVector<Integer, 2> coordinates();
  std::string hint(llvm::StringRef name, const Ids &known) const;

  Suggest suggest;
  Ids symbolIds, stateIds;
};

} // namespace tmc::ir
