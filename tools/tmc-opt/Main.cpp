// tmc-opt: reads a machine, runs the named passes on it and prints its IR.
#include "frontend/Frontend.h"
#include "frontend/Text.h"
#include "ir/Printer.h"
#include "ir/Verifier.h"
#include "ir/passes/Passes.h"

#include <CLI/CLI.hpp>
#include <fmt/format.h>
#include <llvm/Config/llvm-config.h>
#include <llvm/Support/Error.h>
#include <llvm/Support/FileSystem.h>

using namespace tmc;

namespace {

constexpr int refused = 2;

struct Arguments {
  std::string file, output = "-";
  std::vector<std::string> passes;
  frontend::Options frontend;
};

int fail(const std::string &message) {
  llvm::errs() << "tmc-opt: error: " << frontend::printable(message) << '\n';
  return refused;
}

std::string passNames() {
  std::vector<std::string_view> names;
  for (const ir::Pass &pass : ir::pipeline)
    names.push_back(pass.name);
  return fmt::format("{}", fmt::join(names, ", "));
}

/// A regular file is replaced atomically; anything else, such as a device, is written in place.
std::error_code write(const std::string &path, const std::string &text) {
  auto send = [&](llvm::raw_fd_ostream &out) {
    (out << text).flush();
    std::error_code error = out.error();
    out.clear_error();
    return error;
  };
  bool isSpecial = false;
  if (path == "-" || (!llvm::sys::fs::is_other(path, isSpecial) && isSpecial)) {
    std::error_code error;
    llvm::raw_fd_ostream out(path, error);
    return error ? error : send(out);
  }
  return llvm::errorToErrorCode(llvm::writeToOutput(path, [&](llvm::raw_ostream &out) {
    return llvm::errorCodeToError(send(static_cast<llvm::raw_fd_ostream &>(out)));
  }));
}

int run(const Arguments &arguments) {
  std::vector<const ir::Pass *> passes;
  for (const std::string &name : arguments.passes) {
    passes.push_back(std::ranges::find(ir::pipeline, name, &ir::Pass::name));
    if (passes.back() == std::end(ir::pipeline))
      return fail(fmt::format("unknown pass '{}'; the passes are {}", name, passNames()));
  }
  if (llvm::sys::fs::equivalent(arguments.file, arguments.output))
    return fail(fmt::format("the output '{}' is the source itself", arguments.output));

  auto loaded = frontend::load(arguments.file, arguments.frontend, llvm::errs());
  if (!loaded)
    return refused;
  for (const ir::Pass *pass : passes) {
    pass->run(loaded->machine);
    if (auto problems = ir::verify(loaded->machine); !problems.empty())
      return fail(fmt::format("the IR is invalid after pass '{}': {}", pass->name, problems.front().message));
  }
  if (std::error_code error = write(arguments.output, ir::print(loaded->machine)))
    return fail(fmt::format("cannot write '{}': {}", arguments.output, error.message()));
  return 0;
}

void describe(CLI::App &app, Arguments &arguments) {
  frontend::Options &options = arguments.frontend;
  app.set_version_flag("--version", "tmc-opt " TMC_VERSION " (LLVM " LLVM_VERSION_STRING ")");
  app.add_option("FILE", arguments.file, "A machine in any dialect, - for standard input, or a busy-beaver string")
      ->required();
  app.add_option("--passes", arguments.passes, "The passes to run, in order: any of " + passNames())
      ->delimiter(',')
      ->allow_extra_args(false)
      ->option_text("A,B");
  app.add_option("-o", arguments.output, "Write here, not to standard output")->option_text("OUT");
  app.add_option("--dialect", options.dialect, fmt::format("One of {}", fmt::join(frontend::dialectNames(), ", ")))
      ->option_text("NAME");
  app.add_option("--start", options.start, "Another start state")->option_text("STATE");
  app.add_option("--accept", options.accept, "Accept in this state and reject elsewhere; repeatable")
      ->allow_extra_args(false)
      ->option_text("STATE");
  app.add_option("--alphabet", options.alphabet, "Machination: what ELSE covers")->option_text("CHARS");
  app.add_option("--right-eot", options.rightEot, "Machination: where a second EOT stands")->option_text("CELL|input");
  app.add_option("--select", options.select, "The Nth machine of a list, from 1")->option_text("N");
  app.add_flag("-w", options.noWarnings, "No warnings");
  app.add_option_function<std::string>(
         "-W", [&](const std::string &) { options.warningsAreErrors = true; }, "-Werror: warnings are errors")
      ->check(CLI::IsMember({"error"}))
      ->option_text("error");
}

} // namespace

int main(int argc, char **argv) try {
  Arguments arguments;
  CLI::App app("Runs passes on a Turing machine and prints its IR.", "tmc-opt");
  describe(app, arguments);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success &request) {
    return app.exit(request);
  }
  return run(arguments);
} catch (const std::exception &error) {
  return fail(error.what());
}
