// The pipeline from a source file to an executable, and the options that steer it.
#pragma once

#include "tools/tmc/SourceOptions.h"
#include "tools/tmc/Stages.h"

namespace tmc {

class Compiler {
public:
  /// In the order of `kindNames`.
  enum class Kind { Executable, Object, Assembly, Llvm, Ir, Dot, Html };
  static constexpr llvm::StringRef kindNames[] = {"exe", "obj", "asm", "llvm", "ir", "dot", "html"};

  /// Declares FILE and the build options.
  void declareOptions(CommandLine &line);

  // These return nothing if they fail, having said why.
  std::optional<frontend::Loaded> load() { return stages.load(file, source); }
  /// For a page, this gives its module.
  std::optional<std::string> compile(ir::Machine machine, Kind kind);

  /// Warns if the extension of an output is not one of `format`, a kind or `png`. False if warnings are errors.
  bool allowsName(const std::string &path, llvm::StringRef format) const;

  bool showsStatistics() const { return stages.showsStatistics; }

  std::string file;
  frontend::Options source;
  Stages stages;
  bool keepsUnreachable = false;

private:
  bool optimise(ir::Machine &machine, Kind kind);
  std::optional<std::string> generateCode(const ir::Machine &machine, Kind kind);

  unsigned level = 2;
  std::optional<std::string> cpu, triple;
};

} // namespace tmc
