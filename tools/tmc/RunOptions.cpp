#include "tools/tmc/RunOptions.h"

#include "runtime/support/Numbers.h"

namespace tmc {

void declareInputs(CommandLine &line, std::vector<std::string> &inputs) {
  line.positional("INPUT", "For each tape, a character a cell; default: the machine's own input", inputs,
                  /*isRequired=*/false);
}

void StartOptions::declare(CommandLine &line) {
  declareInputs(line, inputs);
  line.option("-f,--input-file", "PATH", "The input from a file, or from standard input if PATH is -", inputFile);
  line.option("--head", "N", "The first head starts on cell N, or X,Y on a plane", head);
}

std::string StartOptions::check(const std::string &machineFile) const {
  if (!inputs.empty() && inputFile)
    return "give only one of INPUT and --input-file";
  return machineFile == "-" && inputFile == "-" ? standardInputTwice : "";
}

std::optional<uint64_t> parseSteps(llvm::StringRef text) {
  uint64_t steps = 0;
  return rt::parseNumber({text.data(), text.size()}, 1, steps) ? std::optional(steps) : std::nullopt;
}

std::string describeBadSteps(const std::string &option, const std::string &text) {
  return option + " needs a whole number below 2^64, such as 1000 or 1e9, not '" + text + "'";
}

} // namespace tmc
