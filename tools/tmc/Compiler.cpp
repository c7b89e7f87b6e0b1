#include "tools/tmc/Compiler.h"

#include "codegen/Codegen.h"
#include "ir/text/Dot.h"
#include "ir/text/Printer.h"
#include "tools/tmc/OutputFile.h"

#include <fmt/core.h>

namespace tmc {
namespace {

template <class T>
bool failed(llvm::Expected<T> &result) {
  return !result && reportError(llvm::toString(result.takeError()));
}

} // namespace

void Compiler::declareOptions(CommandLine &line) {
  line.positional("FILE", "A machine in any dialect, - for standard input, or a busy-beaver string", file);
  declareSourceOptions(line, source);
  line.group("Build options");
  line.option("-O", "0|1|2", "One step at a time; fallbacks and sweeps; everything (default)",
              [this](const std::string &digit) { level = digit[0] - '0'; });
  stages.declareOptions(line);
  line.option("--cpu", "NAME", "The processor to build for; default: this one", cpu);
  line.option("--target", "TRIPLE", "x86_64-linux-gnu, aarch64-linux-gnu or wasm32-wasi; default: this machine",
              triple);
}

bool Compiler::allowsName(const std::string &path, llvm::StringRef format) const {
  std::string mismatch = describeMisleadingName(path, format);
  if (mismatch.empty() || source.noWarnings)
    return true;
  if (source.warningsAreErrors)
    reportError(mismatch);
  else
    reportWarning(mismatch);
  return !source.warningsAreErrors;
}

/// A drawing keeps every state that the user wrote.
bool Compiler::optimise(ir::Machine &machine, Kind kind) {
  for (const ir::Pass &pass : ir::pipeline)
    if (pass.level <= level && !((keepsUnreachable || kind == Kind::Dot) && pass.name == "unreachable"))
      stages.runPass(pass, machine);
  return stages.verify(machine, "a pass");
}

std::optional<std::string> Compiler::generateCode(const ir::Machine &machine, Kind kind) {
  llvm::Expected<codegen::Target> target =
      codegen::Target::choose(triple.value_or(kind == Kind::Html ? "wasm32-wasi" : ""), cpu.value_or(""));
  if (failed(target))
    return std::nullopt;
  if (kind == Kind::Html && !target->isWasm()) {
    reportError("a page holds WebAssembly, so --emit html takes no other --target");
    return std::nullopt;
  }
  llvm::Expected<codegen::Lowered> lowered = codegen::Lowered::lower(machine, *target, /*racesEngines=*/level >= 2);
  if (failed(lowered))
    return std::nullopt;
  stages.note("lower", lowered->summary());
  if (kind == Kind::Llvm)
    return lowered->printLlvm();
  if (kind == Kind::Assembly)
    return lowered->emitAssembly();

  std::string object = lowered->emitObject();
  stages.note("codegen", fmt::format("{} bytes", object.size()));
  using enum codegen::Product;
  llvm::Expected<std::string> linked = codegen::link(object, *target,
                                                     kind == Kind::Object ? Object
                                                     : kind == Kind::Html ? Library
                                                                          : Executable);
  if (failed(linked))
    return std::nullopt;
  stages.note("link", fmt::format("{} bytes", linked->size()));
  return std::move(*linked);
}

std::optional<std::string> Compiler::compile(ir::Machine machine, Kind kind) {
  if (!optimise(machine, kind))
    return std::nullopt;
  if (kind == Kind::Ir)
    return ir::print(machine);
  if (kind == Kind::Dot)
    return ir::printDot(machine);
  return generateCode(machine, kind);
}

} // namespace tmc
