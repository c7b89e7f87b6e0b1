// `tmc build`.
#include "tools/tmc/Commands.h"
#include "tools/tmc/Compiler.h"
#include "tools/tmc/OutputFile.h"
#include "tools/tmc/page/Page.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Path.h>

namespace tmc {
namespace {

using Kind = Compiler::Kind;

struct Build {
  Compiler compiler;
  Kind kind = Kind::Executable;
  std::optional<std::string> output;

  std::string defaultOutput() const {
    if (kind != Kind::Executable && kind != Kind::Object && kind != Kind::Html)
      return "-";
    std::string stem = llvm::sys::path::stem(compiler.file).str();
    if (stem.empty() || stem == "-")
      stem = "machine";
    std::string name = kind == Kind::Object ? stem + ".o" : kind == Kind::Html ? stem + ".html" : stem;
    // The stem of `machine.tm.bak` is most likely a source too.
    bool isDocument = llvm::sys::path::has_extension(stem) && kind == Kind::Executable && llvm::sys::fs::exists(name) &&
                      !llvm::sys::fs::can_execute(name);
    return isDocument || isSameFile(name, compiler.file) ? name + ".out" : name;
  }

  std::optional<std::string> make(frontend::Loaded &loaded) {
    if (kind != Kind::Html)
      return compiler.compile(std::move(loaded.machine), kind);
    std::optional<std::string> module = compiler.compile(page::prepare(loaded.machine), kind);
    return module ? std::optional(page::assemble(loaded, *module)) : std::nullopt;
  }

  int run() {
    if (output && !compiler.allowsName(*output, Compiler::kindNames[static_cast<size_t>(kind)]))
      return exitError;
    std::optional<frontend::Loaded> loaded = compiler.load();
    std::optional<std::string> bytes = loaded ? make(*loaded) : std::nullopt;
    if (!bytes)
      return exitError;
    return writeOutput(output.value_or(defaultOutput()), *bytes, compiler.file, kind == Kind::Executable);
  }
};

} // namespace

Action declareBuild(CommandLine &line) {
  auto build = std::make_shared<Build>();
  line.option("-o,--output", "OUT", "Default: FILE's stem, or standard output for text", build->output);
  line.option("--emit", llvm::join(llvm::ArrayRef(Compiler::kindNames), "|"), "What to make; default: exe",
              [=](const std::string &name) {
                build->kind = static_cast<Kind>(llvm::find(Compiler::kindNames, name) - Compiler::kindNames);
              });
  build->compiler.declareOptions(line);
  return [=] { return build->run(); };
}

} // namespace tmc
