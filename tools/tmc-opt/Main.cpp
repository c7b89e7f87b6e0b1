// tmc-opt: reads a machine, runs the named passes on it and prints its IR.
#include "ir/passes/Passes.h"
#include "ir/text/Printer.h"
#include "ir/verify/Verifier.h"
#include "tools/tmc/OutputFile.h"
#include "tools/tmc/SourceOptions.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Config/llvm-config.h>

using namespace tmc;

namespace {

struct Arguments {
  std::string file;
  std::optional<std::string> output;
  std::vector<std::string> passes;
  frontend::Options source;
};

std::string passNames() {
  std::string names;
  for (const ir::Pass &pass : ir::pipeline)
    names += fmt::format("{}{}", names.empty() ? "" : ", ", pass.name);
  return names;
}

void declareOptions(CommandLine &line, Arguments &arguments) {
  line.positional("FILE", "A machine in any dialect, - for standard input, or a busy-beaver string", arguments.file);
  line.option("--passes", "A,B", "The passes to run, in order: any of " + passNames(), [&](const std::string &list) {
    for (llvm::StringRef name : llvm::split(list, ','))
      if (!name.empty())
        arguments.passes.push_back(name.str());
  });
  line.option("-o", "OUT", "Write here, not to standard output", arguments.output);
  line.flag("--version", "Print the version and exit", [] {
    llvm::outs() << "tmc-opt " TMC_VERSION " (LLVM " LLVM_VERSION_STRING ")\n";
    std::exit(0);
  });
  declareSourceOptions(line, arguments.source);
}

int run(const Arguments &arguments) {
  std::vector<const ir::Pass *> passes;
  for (const std::string &name : arguments.passes) {
    passes.push_back(std::ranges::find(ir::pipeline, name, &ir::Pass::name));
    if (passes.back() == std::end(ir::pipeline))
      return reportError(fmt::format("unknown pass '{}'; the passes are {}", name, passNames()));
  }
  auto loaded = frontend::load(arguments.file, arguments.source, llvm::errs());
  if (!loaded)
    return exitError;
  for (const ir::Pass *pass : passes) {
    pass->run(loaded->machine);
    if (auto problems = ir::verify(loaded->machine); !problems.empty())
      return reportError(
          fmt::format("internal error: pass '{}' broke the machine: {}", pass->name, problems[0].message));
  }
  return writeOutput(arguments.output.value_or("-"), ir::print(loaded->machine), arguments.file);
}

} // namespace

int main(int argc, char **argv) try {
  programName = "tmc-opt";
  Arguments arguments;
  CommandLine line(programName, "Runs passes on a Turing machine and prints its IR.");
  declareOptions(line, arguments);
  std::optional<int> exitCode = line.parse(argc, argv);
  return exitCode ? *exitCode : run(arguments);
} catch (const std::bad_alloc &) {
  return reportError("the machine does not fit in memory");
}
