// The entry point of tmc: picks the command.
#include "tools/tmc/Commands.h"

#include <fmt/core.h>
#include <llvm/Config/llvm-config.h>
#include <llvm/Support/ErrorHandling.h>
#include <llvm/Support/raw_ostream.h>

#include <csignal>

namespace tmc {
namespace {

constexpr struct {
  std::string_view name, arguments, purpose;
  Action (*declare)(CommandLine &);
} commands[] = {
    {"build", "FILE [-o OUT]", "Compile a machine to a standalone executable", declareBuild},
    {"run", "FILE [INPUT]", "Build and run in one go, leaving nothing behind", declareRun},
    {"check", "FILE...", "Report errors, and what is probably a mistake", declareCheck},
    {"debug", "FILE [INPUT]", "Step through a run, forwards and backwards", declareDebug},
    {"draw", "FILE [INPUT] -o OUT.png", "Draw a picture of a run", declareDraw},
};

void printUsage(llvm::raw_ostream &stream) {
  stream << "tmc compiles Turing machines to native code.\n\n";
  for (const auto &command : commands)
    stream << fmt::format("  tmc {:5} {:25} {}\n", command.name, command.arguments, command.purpose);
  stream << "\nFILE may be -, or a busy-beaver string such as 1RB1LB_1LA1RZ.\n"
            "`tmc COMMAND --help` lists a command's options; `tmc --version` gives the version.\n";
}

int dispatch(int argc, char **argv) {
  std::string_view word = argc > 1 ? argv[1] : "";
  for (const auto &command : commands)
    if (word == command.name) {
      CommandLine line(fmt::format("tmc {}", word), std::string(command.purpose));
      Action action = command.declare(line);
      std::optional<int> early = line.parse(argc - 1, argv + 1);
      return early ? *early : action();
    }
  if (word == "--version") {
    llvm::outs() << "tmc " TMC_VERSION " (LLVM " LLVM_VERSION_STRING ")\n";
    return 0;
  }
  if (word == "--help" || word == "-h" || word == "help") {
    printUsage(llvm::outs());
    return 0;
  }
  if (argc > 1)
    reportError(fmt::format("unknown command '{}'", word));
  printUsage(llvm::errs());
  return exitError;
}

[[noreturn]] void runOutOfMemory() {
  llvm::errs() << "tmc: error: out of memory\n";
  std::_Exit(exitError);
}

} // namespace
} // namespace tmc

int main(int argc, char **argv) {
  // These become failed writes, which are reported.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  std::set_new_handler(tmc::runOutOfMemory);
  llvm::install_bad_alloc_error_handler([](void *, const char *, bool) { tmc::runOutOfMemory(); });

  int exitCode = tmc::dispatch(argc, argv);
  llvm::outs().flush();
  if (std::error_code error = llvm::outs().error())
    exitCode = tmc::reportError("cannot write the output: " + error.message());
  // Tearing LLVM down would take a tenth of a small build.
  std::_Exit(exitCode);
}
