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
  line.option("--left-end", "stay|fall", "Tapes begin at cell 0; a move past it stays there, or ends the run",
              [&](const std::string &kind) { options.leftEnd = kind == "stay" ? ir::Wall::Stay : ir::Wall::Fall; });
  line.flag("--nondeterministic", "Rules that tie are alternatives, which a run searches",
            [&] { options.ties = frontend::Ties::AreAlternatives; });
  line.flag("--first-match", "Rules that tie are never alternatives, even in JFLAP",
            [&] { options.ties = frontend::Ties::AreSettled; });
  line.option("--alphabet", "CHARS", "Machination: what ELSE covers", options.alphabet);
  line.option("--right-eot", "CELL", "Machination: a second EOT at this cell, or after the `input`", options.rightEot);
  line.number("--select", "The Nth machine of a list, from 1; tmc run also takes `all`", 1, "all",
              [&](std::optional<uint64_t> number) {
                options.select = number;
                options.selectsAll = !number;
              });
  line.flag("-w", "No warnings", [&] { options.noWarnings = true; });
  line.option("-W", "WHAT", "-Werror: warnings are errors; -Wno-NAME: not this warning", [&](const std::string &what) {
    if (what == "error")
      options.warningsAreErrors = true;
    else
      options.warningOptions.push_back(what);
  });
}

} // namespace tmc
