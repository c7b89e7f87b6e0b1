// `tmc run`.
#include "tools/tmc/Commands.h"
#include "tools/tmc/Compiler.h"
#include "tools/tmc/Execute.h"

namespace tmc {
namespace {

/// Passed on to the executable, which checks their values.
constexpr struct {
  const char *names, *value, *help;
} runOptions[] = {
    {"-f,--input-file", "PATH", "The input from a file, or from standard input if PATH is -"},
    {"--batch", "PATH", "A run and a result line for each line of the file"},
    {"--max-steps", "N", "Apply at most N rules (1e9 and 1_000 are understood)"},
    {"--max-memory", "SIZE", "Cap on tape memory (512M, 8G)"},
    {"--json", nullptr, "The result as one line of JSON"},
    {"--tape", "text|count|none", "Report each tape whole, its head and non-blank count, or its head"},
    {"--trace", nullptr, "Every step, on standard error"},
    {"--break", nullptr, "Show the configuration at each breakpoint; on a terminal, wait"},
    {"--keys", "K1,K2", "Each time the machine halts, press the next key"},
    {"--engine", "NAME", "code, table, sweeping-table, windows or narrow-windows"},
    {"-q,--quiet", nullptr, "No summary or progress"},
};

struct Run {
  Compiler compiler;
  std::optional<std::string> input;
  bool interprets = false;
  std::vector<std::string> arguments{"tmc run"};

  bool readsStandardInput() const {
    auto namesIt = [](const std::string &option, const std::string &value) {
      return (option == "--input-file" || option == "--batch") && value == "-";
    };
    return std::ranges::adjacent_find(arguments, namesIt) != arguments.end();
  }

  int run() {
    if (compiler.file == "-" && readsStandardInput())
      return reportError("standard input cannot give both the machine and its input");
    std::optional<frontend::Loaded> loaded = compiler.load();
    if (!loaded)
      return exitError;
    if (input)
      arguments.insert(arguments.end(), {"--", *input});
    if (interprets)
      return interpret(loaded->machine, arguments);
    std::optional<std::string> executable = compiler.compile(std::move(loaded->machine), Compiler::Kind::Executable);
    return executable ? execute(*executable, arguments) : exitError;
  }
};

} // namespace

Action declareRun(CommandLine &line) {
  auto run = std::make_shared<Run>();
  run->compiler.declareOptions(line);
  line.positional("INPUT", "A character a cell; default: the machine's own input", run->input);
  line.group("Run options");
  line.flag("--interpret", "Run on the reference interpreter instead of compiling", [=] { run->interprets = true; });
  for (auto [names, value, help] : runOptions) {
    std::string name = llvm::StringRef(names).substr(llvm::StringRef(names).find("--")).str();
    if (value)
      line.option(names, value, help,
                  [=](const std::string &text) { run->arguments.insert(run->arguments.end(), {name, text}); });
    else
      line.flag(names, help, [=] { run->arguments.push_back(name); });
  }
  return [=] { return run->run(); };
}

} // namespace tmc
