// `tmc check`.
#include "frontend/MachineList.h"
#include "tools/tmc/Commands.h"
#include "tools/tmc/SourceOptions.h"

namespace tmc {
namespace {

bool check(const std::string &file, const frontend::Options &options) {
  frontend::MachineList list(file, options, err());
  if (!list.isList() || !list.mayHoldSeveral())
    return list.loadWhole().has_value();
  bool areAllSound = true;
  for (frontend::ListEntry entry; list.next(entry);) {
    std::string messages;
    bool isSound = list.load(entry, messages).has_value();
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
  declareSourceOptions(line, *options);
  return [=] {
    int exitCode = 0;
    for (const std::string &file : *files)
      if (!check(file, *options))
        exitCode = exitError;
    return exitCode;
  };
}

} // namespace tmc
