#include "tools/tmc/SourceOptions.h"

#include <llvm/ADT/StringExtras.h>

namespace tmc {

void declareSourceOptions(CommandLine &line, frontend::Options &options) {
  line.group("Source options");
  line.option("--dialect", "NAME", llvm::join(frontend::dialectNames(), " ") + "; default: by content",
              [&](const std::string &name) { options.dialect = name; });
  line.option("--start", "STATE", "Another start state", options.start);
  line.option("--accept", "STATE", "Repeatable: a run that ends by itself accepts in these states, else rejects",
              [&](const std::string &name) { options.accept.push_back(name); });
  line.option("--alphabet", "CHARS", "Machination: what ELSE covers", options.alphabet);
  line.option("--right-eot", "CELL", "Machination: a second EOT at this cell, or after the `input`", options.rightEot);
  line.number("--select", "The Nth machine of a list, from 1", 1, [&](uint64_t number) { options.select = number; });
  line.flag("-w", "No warnings", [&] { options.noWarnings = true; });
  line.option("-W", "error", "Warnings are errors", [&](const std::string &) { options.warningsAreErrors = true; });
}

} // namespace tmc
