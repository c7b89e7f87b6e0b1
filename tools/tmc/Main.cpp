// The entry point of tmc: picks the command.
#include "frontend/Hints.h"
#include "tools/tmc/Commands.h"

#include <fmt/core.h>
#include <llvm/Support/FileSystem.h>

namespace tmc {
namespace {

constexpr struct {
  std::string_view name, arguments, purpose;
  Action (*declare)(CommandLine &);
} commands[] = {
    {"build", "FILE [-o OUT]", "Compile a machine to a standalone executable", declareBuild},
    {"run", "FILE [INPUT]", "Build and run in one go, leaving nothing behind", declareRun},
    {"check", "FILE...", "Report errors, and what is probably a mistake", declareCheck},
    {"test", "FILE...", "Grade machines against a table or a reference", declareTest},
    {"debug", "FILE [INPUT]", "Step through a run, forwards and backwards", declareDebug},
    {"draw", "FILE [INPUT] -o OUT.png", "Draw a picture of a run", declareDraw},
    {"decide", "FILE [INPUT]", "Find out whether it halts, and after how many steps", declareDecide},
};

void printUsage(llvm::raw_ostream &stream) {
  stream << "tmc compiles Turing machines to native code.\n\n";
  for (const auto &command : commands)
    stream << fmt::format("  tmc {:32} {}\n", fmt::format("{} {}", command.name, command.arguments), command.purpose);
  stream << "\nFILE may be -, or a busy-beaver string such as 1RB1LB_1LA1RZ.\n"
            "`tmc help COMMAND` lists a command's options; `tmc --version` gives the version.\n";
}

/// `words` start with the name of the command.
int runCommand(llvm::ArrayRef<const char *> words) {
  std::vector<llvm::StringRef> names;
  for (const auto &command : commands) {
    names.emplace_back(command.name);
    if (words.front() != command.name)
      continue;
    CommandLine line(fmt::format("tmc {}", command.name), std::string(command.purpose));
    Action action = command.declare(line);
    std::optional<int> early = line.parse(words.size(), words.data());
    return early ? *early : action();
  }
  std::string hint = llvm::sys::fs::is_regular_file(words.front()) ? "; to run that file, put `run` before it"
                                                                   : frontend::didYouMean(words.front(), names);
  reportError("unknown command " + frontend::quoted(words.front()) + hint);
  printUsage(err());
  return exitError;
}

bool asksForHelp(std::string_view word) { return word == "help" || word == "--help" || word == "-h"; }

int dispatch(llvm::ArrayRef<const char *> words) {
  if (words.empty()) {
    printUsage(err());
    return exitError;
  }
  std::string_view first = words.front();
  if (first == "help" && words.size() > 1 && !asksForHelp(words[1]))
    return runCommand({words[1], "--help"});
  if (asksForHelp(first))
    printUsage(out());
  else if (first == "--version")
    printVersion();
  else
    return runCommand(words);
  return 0;
}

} // namespace
} // namespace tmc

int main(int argc, const char **argv) {
  tmc::startProgram("tmc");
  tmc::endProgram(tmc::dispatch({argv + 1, argv + argc}));
}
