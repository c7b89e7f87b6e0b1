// `tmc check`.
#include "tools/tmc/Commands.h"
#include "tools/tmc/Compiler.h"

namespace tmc {

Action declareCheck(CommandLine &line) {
  auto files = std::make_shared<std::vector<std::string>>();
  auto options = std::make_shared<frontend::Options>(frontend::Options{.lint = true});
  line.positional("FILE", "Machines in any dialect", *files);
  declareSourceOptions(line, *options);
  return [=] {
    int exitCode = 0;
    for (const std::string &file : *files)
      if (!frontend::load(file, *options, err()))
        exitCode = exitError;
    return exitCode;
  };
}

} // namespace tmc
