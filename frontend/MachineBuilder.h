// Collects a dialect's states, symbols and rules into a machine, within the limits.
#pragma once

#include "frontend/Conflicts.h"
#include "frontend/NameTable.h"
#include "frontend/RuleLog.h"

#include <llvm/ADT/StringMap.h>

#include <array>

namespace tmc::frontend {

using ir::StateId;
using ir::Symbol;
using ir::SymbolSet;

/// Passing a limit is fatal at the location given.
class MachineBuilder {
public:
  /// `whenStuck` is the verdict that each new state gets.
  MachineBuilder(Diagnostics &diagnostics, StringRef blankSpelling, ir::Verdict whenStuck, OnConflict policy);

  Symbol symbol(StringRef spelling, Location location);

  /// The state of this name, made at its first mention. It stays undeclared until `declareState`.
  StateId state(StringRef name, Location location);
  /// The same where the source defines it. The first definition is its location.
  StateId declareState(StringRef name, Location location);
  /// A declared state that no look-up finds, so that it may share its name.
  StateId addState(StringRef name, Location location);
  std::optional<StateId> findState(StringRef name) const { return states.find(name); }
  /// "; did you mean 'x'?" with the nearest declared state, or nothing.
  std::string suggestState(StringRef name) const;

  void setTapes(uint64_t count, Location location);
  /// The same from its digits. Fatal if they are no number from 1.
  void readTapes(StringRef digits, Location location);
  /// Refuses now if `count` more rules would pass the limit: call it before expanding a pattern.
  void expectRules(uint64_t count, Location location);
  /// Add rules in source order. A lower tier is tried first, and only rules of one tier conflict.
  void addRule(StateId from, const ir::Edge &edge, uint32_t tier = 0);
  /// The rules from this place spell out a wildcard, so others may override them without a warning.
  void markCatchAll(Location location) { precedence.catchAlls.insert(location); }

  /// Puts the rules into `machine`, whose states have no edges until then. Add none afterwards.
  void makeEdges();
  /// Makes the edges, settles the conflicts and hands the machine over.
  ir::Machine finish(Ties ties = Ties::AsInDialect);

  /// Set its other attributes directly.
  ir::Machine machine;

private:
  Diagnostics &diagnostics;
  ir::Verdict whenStuck;
  Precedence precedence;
  llvm::StringMap<Symbol> symbols;
  /// The same for those of one byte, which are nearly all. The blank stands for "not seen yet" as well.
  std::array<Symbol, 256> byteSymbols = {};
  NameTable states;
  RuleLog log;
  /// How many edges each state has in the log.
  std::vector<uint32_t> edgeCounts;
  uint64_t rules = 0;
};

/// The names of the states, or of those that are declared, to suggest one from.
std::vector<StringRef> stateNames(const ir::Machine &machine);
std::vector<StringRef> declaredNames(const ir::Machine &machine);

} // namespace tmc::frontend
