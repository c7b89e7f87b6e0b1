// A libFuzzer harness. `--dialect=NAME` fuzzes that frontend; without it, the dialect is recognised from each input.
// `--dialect=table` fuzzes the tables of `tmc test`.
#include "frontend/Frontend.h"
#include "ir/passes/Passes.h"
#include "ir/text/Dot.h"
#include "ir/text/Parser.h"
#include "ir/text/Printer.h"
#include "tools/tmc/test/Table.h"

#include <cstdlib>

using namespace tmc;

namespace {

frontend::Options options = {.lint = true};

void requireNoProblems(const std::vector<ir::Problem> &problems, std::string_view stage) {
  if (problems.empty())
    return;
  llvm::errs() << "invalid IR after " << stage << ": " << problems.front().message << '\n';
  std::abort();
}

void requireRoundTrip(const ir::Machine &machine) {
  std::string text = ir::print(machine);
  ir::Parsed parsed = ir::parse(text, [](llvm::StringRef, llvm::ArrayRef<llvm::StringRef>) { return ""; });
  if (parsed.problems.empty() && ir::print(parsed.machine) != text)
    parsed.problems.push_back({.message = "the text differs"});
  requireNoProblems(parsed.problems, "printing and parsing");
}

} // namespace

extern "C" int LLVMFuzzerInitialize(int *argc, char ***argv) {
  for (llvm::StringRef argument : llvm::ArrayRef(*argv, *argc))
    if (argument.consume_front("--dialect="))
      options.dialect = argument;
  if (options.dialect.empty() || options.dialect == "table" ||
      llvm::is_contained(frontend::dialectNames(), options.dialect))
    return 0;
  llvm::errs() << "unknown dialect " << options.dialect << '\n';
  std::exit(2);
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  std::string_view bytes(reinterpret_cast<const char *>(data), size);
  if (options.dialect == "table") {
    test::loadTableBytes("fuzz", bytes, test::Comparison::Default, llvm::nulls());
    return 0;
  }
  // One more byte of white space gives the same file the other reading of ties.
  options.ties = size % 2 ? frontend::Ties::AreAlternatives : frontend::Ties::AsInDialect;
  auto loaded = frontend::loadBytes("fuzz", bytes, options, llvm::nulls());
  // A generator can make a huge machine from a few bytes, which would take the time of thousands of inputs.
  constexpr size_t mostParts = 10'000;
  if (!loaded || loaded->machine.states.size() + loaded->machine.edgeCount() > mostParts)
    return 0;
  ir::Machine &machine = loaded->machine;
  requireRoundTrip(machine);
  for (const ir::Pass &pass : ir::pipeline) {
    pass.run(machine);
    requireNoProblems(ir::verify(machine), pass.name);
  }
  requireRoundTrip(machine);
  ir::printDot(machine);
  return 0;
}
