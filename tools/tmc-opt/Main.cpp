// tmc-opt: reads a machine, runs the named passes on it and prints its IR.
#include "ir/text/Printer.h"
#include "tools/tmc/OutputFile.h"
#include "tools/tmc/SourceOptions.h"
#include "tools/tmc/Stages.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>

using namespace tmc;

namespace {

struct Arguments {
  std::string file;
  std::optional<std::string> output;
  std::vector<std::string> passes;
  frontend::Options source;
  Stages stages;
};

void declareOptions(CommandLine &line, Arguments &arguments) {
  line.positional("FILE", "A machine in any dialect, - for standard input, or a busy-beaver string", arguments.file);
  line.option("--passes", "A,B", "The passes to run, in order: any of " + passNames(", "),
              [&](const std::string &list) {
                for (llvm::StringRef name : llvm::split(list, ','))
                  if (!name.empty())
                    arguments.passes.push_back(name.str());
              });
  line.option("-o", "OUT", "Write here, not to standard output", arguments.output);
  arguments.stages.declareOptions(line);
  line.flag("--version", "Print the version and exit", [] {
    printVersion();
    endProgram(0);
  });
  declareSourceOptions(line, arguments.source);
}

int run(Arguments &arguments) {
  std::vector<const ir::Pass *> passes;
  for (const std::string &name : arguments.passes) {
    passes.push_back(std::ranges::find(ir::pipeline, name, &ir::Pass::name));
    if (passes.back() == std::end(ir::pipeline))
      return reportError(fmt::format("unknown pass '{}'; the passes are {}", name, passNames(", ")));
  }
  auto loaded = arguments.stages.load(arguments.file, arguments.source);
  if (!loaded)
    return exitError;
  for (const ir::Pass *pass : passes) {
    arguments.stages.runPass(*pass, loaded->machine);
    if (!arguments.stages.verify(loaded->machine, fmt::format("pass '{}'", pass->name)))
      return exitError;
  }
  return writeOutput(arguments.output.value_or("-"), ir::print(loaded->machine), arguments.file);
}

} // namespace

int main(int argc, char **argv) {
  startProgram("tmc-opt");
  Arguments arguments;
  CommandLine line("tmc-opt", "Runs passes on a Turing machine and prints its IR.");
  declareOptions(line, arguments);
  std::optional<int> exitCode = line.parse(argc, argv);
  endProgram(exitCode ? *exitCode : run(arguments));
}
