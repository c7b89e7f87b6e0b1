// The stages that tmc and tmc-opt share, and what `--print-after` and `--stats` show of them.
#pragma once

#include "frontend/Frontend.h"
#include "ir/passes/Passes.h"
#include "tools/tmc/CommandLine.h"

#include <chrono>

namespace tmc {

/// In the order of the pipeline.
std::string passNames(std::string_view separator);

class Stages {
public:
  void declareOptions(CommandLine &line);

  /// Nothing if that fails, having said why.
  std::optional<frontend::Loaded> load(const std::string &file, const frontend::Options &options);
  void runPass(const ir::Pass &pass, ir::Machine &machine);
  /// False if `culprit` broke the machine, having said how.
  bool verify(const ir::Machine &machine, std::string_view culprit);
  /// For `--stats`: the stage that has just ended.
  void note(std::string_view stage, const std::string &outcome);

  bool showsStatistics = false;

private:
  std::vector<std::string> printAfter;
  std::chrono::steady_clock::time_point stageStart = std::chrono::steady_clock::now();
};

} // namespace tmc
