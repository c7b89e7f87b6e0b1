// `tmc check`.
#include "frontend/MachineList.h"
#include "ir/text/Syntax.h"
#include "tools/tmc/Commands.h"
#include "tools/tmc/SourceOptions.h"

#include <fmt/core.h>
#include <llvm/ADT/StringSet.h>
#include <llvm/Support/BuryPointer.h>

namespace tmc {
namespace {

std::string counted(size_t count, const char *noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

/// States that share a name are one that the user wrote.
void printStatistics(const std::string &name, const ir::Machine &machine) {
  llvm::StringSet<> states;
  for (const ir::State &state : machine.states)
    states.insert(state.name);
  out() << fmt::format("{}: {}, {}, {}{}\n", ir::syntax::escape(name), counted(states.size(), "state"),
                       counted(machine.symbols.size(), "symbol"), counted(machine.tapes, "tape"),
                       machine.dimensions > 1 ? " of " + counted(machine.dimensions, "dimension") : "");
}

bool check(const std::string &file, const frontend::Options &options, bool showsStatistics, bool isLast) {
  auto accept = [&](const std::string &name, const std::optional<frontend::Loaded> &loaded) {
    if (loaded && showsStatistics)
      printStatistics(name, loaded->machine);
    return loaded.has_value();
  };
  frontend::MachineList list(file, options, err());
  if (!list.isList() || !list.mayHoldSeveral()) {
    auto loaded = std::make_unique<std::optional<frontend::Loaded>>(list.loadWhole());
    bool isSound = accept(file, *loaded);
    // The end of the process frees a large machine much sooner than its destructor would.
    if (isLast)
      llvm::BuryPointer(std::move(loaded));
    return isSound;
  }
  bool areAllSound = true;
  for (frontend::ListEntry entry; list.next(entry);) {
    std::string messages;
    bool isSound = accept(fmt::format("{}:{}", file, entry.lineNumber), list.load(entry, messages));
    list.report(messages, !isSound);
    areAllSound &= isSound;
  }
  return list.finish() && areAllSound;
}

} // namespace

Action declareCheck(CommandLine &line) {
  auto files = std::make_shared<std::vector<std::string>>();
  auto options = std::make_shared<frontend::Options>(frontend::Options{.lint = true});
  line.positional("FILE", "Machines in any dialect, or lists of them", *files);
  auto showsStatistics = std::make_shared<bool>();
  line.flag("--stats", "Print each machine's numbers of states, symbols and tapes", [=] { *showsStatistics = true; });
  declareSourceOptions(line, *options);
  return [=] {
    int exitCode = 0;
    for (const std::string &file : *files)
      if (!check(file, *options, *showsStatistics, &file == &files->back()))
        exitCode = exitError;
    return exitCode;
  };
}

} // namespace tmc
