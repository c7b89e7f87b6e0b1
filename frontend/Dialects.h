// The table of dialects. A new one is a file or folder in dialects/ and a row in Dialects.cpp.
#pragma once

#include "frontend/Diagnostics.h"

namespace tmc::frontend {

/// Reports every error that it can recover from. What it returns after an error is thrown away.
using Parse = ir::Machine(StringRef text, const Options &options, Diagnostics &diagnostics);

/// How much the start of a file looks like the dialect, mistakes and all: 0 for not at all, up to 100 for the
/// percentage of lines that fit (one more breaks a tie), and 200 for a mark that no other dialect has.
using Score = int(StringRef text);
constexpr int unmistakable = 200;

struct Dialect {
  enum Trait : unsigned { TakesAlphabet = 1, TakesRightEot = 2, TakesSelect = 4, StatesIgnoreCase = 8 };
  StringRef name;
  Parse *parse;
  Score *score;
  unsigned traits = 0;
};

/// The one that the options name, or else the one that the text fits best. Fatal if there is none.
const Dialect &chooseDialect(StringRef text, const Options &options, Diagnostics &diagnostics);

/// A format that tmc knows by sight, and does not read.
struct ForeignFormat {
  StringRef name;
  Score *score;
};
llvm::ArrayRef<ForeignFormat> foreignFormats();

} // namespace tmc::frontend
