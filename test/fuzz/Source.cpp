// A libFuzzer harness. `--dialect=NAME` fuzzes that frontend; without it, the dialect is recognised from each input.
#include "frontend/Frontend.h"
#include "ir/passes/Passes.h"
#include "ir/text/Dot.h"
#include "ir/text/Printer.h"
#include "test/fuzz/Harness.h"

#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/Hashing.h>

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
  ir::Parsed parsed = fuzz::parse(text);
  if (parsed.problems.empty() && ir::print(parsed.machine) != text)
    parsed.problems.push_back({.message = "the text differs"});
  requireNoProblems(parsed.problems, "printing and parsing");
}

/// The printer and the passes cost many times what a parser does, and most mutations leave the machine much as it was.
/// So they see only the first machine of each outline, and no huge one, which a generator makes from a few bytes.
bool isWorthPasses(const ir::Machine &machine) {
  constexpr size_t mostParts = 1000;
  static llvm::DenseSet<size_t> outlines;
  size_t edges = machine.edgeCount();
  return machine.states.size() + edges <= mostParts &&
         outlines
             .insert(llvm::hash_combine(machine.states.size(), edges, machine.symbols.size(), machine.tapes,
                                        machine.dimensions, machine.fills.size(), machine.isNondeterministic()))
             .second;
}

} // namespace

extern "C" int LLVMFuzzerInitialize(int *argc, char ***argv) {
  for (llvm::StringRef argument : llvm::ArrayRef(*argv, *argc))
    if (argument.consume_front("--dialect="))
      options.dialect = argument;
  if (options.dialect.empty() || llvm::is_contained(frontend::dialectNames(), options.dialect))
    return 0;
  llvm::errs() << "unknown dialect " << options.dialect << '\n';
  std::exit(2);
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  std::string_view bytes(reinterpret_cast<const char *>(data), size);
  // One more byte of white space gives the same file the other reading of ties.
  options.ties = size % 2 ? frontend::Ties::AreAlternatives : frontend::Ties::AsInDialect;
  auto loaded = frontend::loadBytes("fuzz", bytes, options, llvm::nulls());
  if (!loaded || !isWorthPasses(loaded->machine))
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
