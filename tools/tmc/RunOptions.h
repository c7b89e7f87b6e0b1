// The options about a run that several commands take.
#pragma once

#include "tools/tmc/CommandLine.h"

namespace tmc {

constexpr const char *standardInputTwice = "standard input cannot give both the machine and its input";

/// Declares the operands after FILE.
void declareInputs(CommandLine &line, std::vector<std::string> &inputs);

/// How a run begins, for the commands that watch one.
struct StartOptions {
  /// After FILE has been declared.
  void declare(CommandLine &line);
  /// Returns what is wrong with them, or nothing.
  std::string check(const std::string &machineFile) const;

  std::vector<std::string> inputs;
  std::optional<std::string> inputFile, head;
};

/// A whole number, as `--max-steps` reads it.
std::optional<uint64_t> parseSteps(llvm::StringRef text);
/// What to say if that fails.
std::string describeBadSteps(const std::string &option, const std::string &text);

} // namespace tmc
