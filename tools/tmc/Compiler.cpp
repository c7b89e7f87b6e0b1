#include "tools/tmc/Compiler.h"

#include "codegen/Codegen.h"
#include "ir/passes/Passes.h"
#include "ir/text/Dot.h"
#include "ir/text/Printer.h"
#include "ir/verify/Verifier.h"

#include <fmt/core.h>

namespace tmc {
namespace {

template <class T>
bool failed(llvm::Expected<T> &result) {
  return !result && reportError(llvm::toString(result.takeError()));
}

std::string passChoices() {
  std::string choices;
  for (const ir::Pass &pass : ir::pipeline)
    (choices += pass.name) += '|';
  return choices + "all";
}

} // namespace

void Compiler::declareOptions(CommandLine &line) {
  line.positional("FILE", "A machine in any dialect, - for standard input, or a busy-beaver string", file);
  declareSourceOptions(line, source);
  line.group("Build options");
  line.option("-O", "0|1|2", "One step at a time; fallbacks and sweeps; everything (default)",
              [this](const std::string &digit) { level = digit[0] - '0'; });
  line.option("--print-after", passChoices(), "The IR after a pass, on standard error",
              [this](const std::string &pass) { printAfter.push_back(pass); });
  line.flag("--stats", "What each pass did, and the time of each stage", [this] { showsStatistics = true; });
  line.option("--cpu", "NAME", "The processor to build for; default: this one", cpu);
  line.option("--target", "TRIPLE", "x86_64-linux-gnu or aarch64-linux-gnu; default: this machine", triple);
}

void Compiler::note(std::string_view stage, const std::string &outcome) {
  std::chrono::duration<double, std::milli> time = std::chrono::steady_clock::now() - stageStart;
  if (showsStatistics)
    llvm::errs() << fmt::format("{:12}{:9.2f} ms  {}\n", stage, time.count(), outcome);
  stageStart = std::chrono::steady_clock::now();
}

std::optional<frontend::Loaded> Compiler::load() {
  std::optional<frontend::Loaded> loaded = frontend::load(file, source, llvm::errs());
  if (loaded)
    note("frontend", fmt::format("{} states, {} rules, {} symbols", loaded->machine.states.size(),
                                 loaded->machine.edgeCount(), loaded->machine.symbols.size()));
  return loaded;
}

bool Compiler::optimise(ir::Machine &machine) {
  for (const ir::Pass &pass : ir::pipeline) {
    if (pass.level > level)
      continue;
    note(pass.name, pass.run(machine));
    if (llvm::is_contained(printAfter, pass.name) || llvm::is_contained(printAfter, "all"))
      llvm::errs() << "# after " << pass.name << '\n' << ir::print(machine);
  }
  std::vector<ir::Problem> problems = ir::verify(machine);
  note("verify", fmt::format("{} problems", problems.size()));
  for (const ir::Problem &problem : problems)
    reportError("internal error: a pass broke the machine: " + problem.message);
  return problems.empty();
}

std::optional<std::string> Compiler::generateCode(const ir::Machine &machine, Kind kind) {
  llvm::Expected<codegen::Target> target = codegen::Target::choose(triple.value_or(""), cpu.value_or(""));
  if (failed(target))
    return std::nullopt;
  llvm::Expected<codegen::Lowered> lowered = codegen::Lowered::lower(machine, *target, /*racesEngines=*/level >= 2);
  if (failed(lowered))
    return std::nullopt;
  note("lower", lowered->summary());
  if (kind == Kind::Llvm)
    return lowered->printLlvm();
  if (kind == Kind::Assembly)
    return lowered->emitAssembly();

  std::string object = lowered->emitObject();
  note("codegen", fmt::format("{} bytes", object.size()));
  llvm::Expected<std::string> linked = codegen::link(object, *target, /*relocatable=*/kind == Kind::Object);
  if (failed(linked))
    return std::nullopt;
  note("link", fmt::format("{} bytes", linked->size()));
  return std::move(*linked);
}

std::optional<std::string> Compiler::compile(ir::Machine machine, Kind kind) {
  if (!optimise(machine))
    return std::nullopt;
  if (kind == Kind::Ir)
    return ir::print(machine);
  if (kind == Kind::Dot)
    return ir::printDot(machine);
  return generateCode(machine, kind);
}

} // namespace tmc
