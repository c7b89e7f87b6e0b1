// The IR's own text, as a dialect.
#include "frontend/Dialects.h"
#include "frontend/Hints.h"
#include "ir/text/Parser.h"
#include "ir/text/Syntax.h"

namespace tmc::frontend {

int scoreIr(StringRef text) {
  bool isFirst = true, hasSymbols = false, hasState = false;
  while (!text.empty()) {
    StringRef line = takeLine(text).split('#').first, word = takeWord(line);
    // Names in IR can hold any other dialect's marks.
    if (isFirst && word == StringRef(ir::syntax::magic))
      return 2 * unmistakable;
    isFirst &= word.empty();
    hasSymbols |= word == "symbols";
    hasState |= word == "state";
  }
  constexpr int lacksItsVersion = 60;
  return hasSymbols && hasState ? lacksItsVersion : 0;
}

ir::Machine parseIr(StringRef text, const Options &, Diagnostics &diagnostics) {
  auto suggest = [](StringRef name, llvm::ArrayRef<StringRef> known) { return didYouMean(name, known); };
  ir::Parsed parsed = ir::parse(text, suggest);
  for (const ir::Problem &problem : parsed.problems)
    diagnostics.error(problem.location, problem.message);
  return std::move(parsed.machine);
}

} // namespace tmc::frontend
