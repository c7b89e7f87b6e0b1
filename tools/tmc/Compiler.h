// The pipeline from a source file to an executable, and the options that steer it.
#pragma once

#include "tools/tmc/SourceOptions.h"

#include <chrono>

namespace tmc {

class Compiler {
public:
  /// In the order of `kindNames`.
  enum class Kind { Executable, Object, Assembly, Llvm, Ir, Dot };
  static constexpr llvm::StringRef kindNames[] = {"exe", "obj", "asm", "llvm", "ir", "dot"};

  /// Declares FILE and the build options.
  void declareOptions(CommandLine &line);

  // These return nothing if they fail, having said why.
  std::optional<frontend::Loaded> load();
  std::optional<std::string> compile(ir::Machine machine, Kind kind);

  std::string file;

private:
  bool optimise(ir::Machine &machine);
  std::optional<std::string> generateCode(const ir::Machine &machine, Kind kind);
  /// For `--stats`: the stage that has just ended.
  void note(std::string_view stage, const std::string &outcome);

  frontend::Options source;
  unsigned level = 2;
  std::vector<std::string> printAfter;
  std::optional<std::string> cpu, triple;
  bool showsStatistics = false;
  std::chrono::steady_clock::time_point stageStart = std::chrono::steady_clock::now();
};

} // namespace tmc
