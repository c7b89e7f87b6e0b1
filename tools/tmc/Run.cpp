// `tmc run`.
#include "runtime/cli/Options.h"
#include "tools/tmc/Commands.h"
#include "tools/tmc/Compiler.h"
#include "tools/tmc/Execute.h"
#include "tools/tmc/Interpret.h"
#include "tools/tmc/RunList.h"
#include "tools/tmc/RunOptions.h"

namespace tmc {
namespace {

struct Run {
  Compiler compiler;
  std::vector<std::string> inputs;
  bool interprets = false;
  std::vector<std::string> arguments{"tmc run"};

  bool readsStandardInput() const {
    auto namesIt = [](const std::string &option, const std::string &value) {
      return (option == "--input-file" || option == "--batch" || option == "--resume") && value == "-";
    };
    return std::ranges::adjacent_find(arguments, namesIt) != arguments.end();
  }

  int run() {
    if (compiler.file == "-" && readsStandardInput())
      return reportError(standardInputTwice);
    if (compiler.showsStatistics())
      arguments.emplace_back("--stats");
    arguments.emplace_back("--");
    arguments.insert(arguments.end(), inputs.begin(), inputs.end());
    if (compiler.source.selectsAll)
      return interprets ? reportError("--interpret takes one machine, not --select all")
                        : runList(compiler.file, compiler.source, arguments);
    std::optional<frontend::Loaded> loaded = compiler.load();
    if (!loaded)
      return exitError;
    if (interprets)
      return interpret(loaded->machine, arguments);
    // A configuration that someone wrote may be in any state.
    compiler.keepsUnreachable = llvm::is_contained(llvm::ArrayRef(arguments).drop_back(inputs.size()), "--resume");
    std::optional<std::string> executable = compiler.compile(std::move(loaded->machine), Compiler::Kind::Executable);
    return executable ? execute(*executable, arguments) : exitError;
  }
};

} // namespace

Action declareRun(CommandLine &line) {
  auto run = std::make_shared<Run>();
  run->compiler.declareOptions(line);
  declareInputs(line, run->inputs);
  line.group("Run options");
  line.flag("--interpret", "Run on the reference interpreter instead of compiling", [=] { run->interprets = true; });
  // They are passed on to the executable, which checks their values. `--stats` is a build option too.
  for (const rt::OptionRow &row : rt::optionRows()) {
    std::string name = row.name, names = row.shortName ? row.shortName + ("," + name) : name;
    if (row.value)
      line.option(names, row.value, row.help,
                  [=](const std::string &text) { run->arguments.insert(run->arguments.end(), {name, text}); });
    else if (name != "--stats")
      line.flag(names, row.help, [=] { run->arguments.push_back(name); });
  }
  return [=] { return run->run(); };
}

} // namespace tmc
