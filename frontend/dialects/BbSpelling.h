// Finds a busy-beaver machine among other words, in any of its spellings, and cuts it into rules.
#pragma once

#include "frontend/Text.h"

#include <vector>

namespace tmc::frontend::bb {

constexpr size_t mostRows = 26, mostDigits = 10, ruleLength = 3;
constexpr StringRef undefinedRule = "---";

bool isRule(StringRef rule);
inline bool isUndefined(StringRef rule) { return rule == undefinedRule || rule == "..."; }

/// A `#` starts a comment, except before a number, as in `#2`.
StringRef withoutComment(StringRef line);
/// The first piece of the line that resembles a machine, mistakes and all; empty if there is none.
StringRef findMachine(StringRef line);
/// Whether a command-line argument spells a machine, and so need not name a file.
bool spellsMachine(StringRef argument);

struct Rows {
  /// Pieces of the source. Far past a limit, the rest is left out.
  std::vector<llvm::SmallVector<StringRef>> rules;
  /// Nothing marked the rows, so their length was worked out.
  bool areInferred = false;
};
Rows cutIntoRows(StringRef machine);

/// With `_` between rows and `---` for an undefined rule, whether or not it is sound.
std::string standardSpelling(const Rows &rows);
/// Whether this is a machine in the standard spelling, without a mistake.
bool isStandard(StringRef machine);

} // namespace tmc::frontend::bb
