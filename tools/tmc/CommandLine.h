// Declares the options of one command. Only its source file includes CLI11, which is slow to compile.
#pragma once

#include "tools/tmc/Program.h"

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace CLI { // NOLINT(readability-identifier-naming)
class App;
} // namespace CLI

namespace tmc {

class CommandLine {
public:
  CommandLine(const std::string &name, const std::string &description);
  ~CommandLine();

  /// The heading, in `--help`, of the options declared from now on.
  void group(const std::string &heading);
  void flag(const std::string &names, const std::string &help, std::function<void()> use);
  /// `use` is called for each occurrence. `value` is a NAME for the value, or its choices as `a|b`.
  void option(const std::string &names, const std::string &value, const std::string &help,
              std::function<void(const std::string &)> use);
  void option(const std::string &names, const std::string &value, const std::string &help,
              std::optional<std::string> &target);
  /// For a whole number of at least `least`.
  void number(const std::string &names, const std::string &help, uint64_t least, std::function<void(uint64_t)> use);
  /// The same, or `word`, for which `use` gets nothing.
  void number(const std::string &names, const std::string &help, uint64_t least, const std::string &word,
              std::function<void(std::optional<uint64_t>)> use);
  void positional(const std::string &name, const std::string &help, std::string &target);
  void positional(const std::string &name, const std::string &help, std::optional<std::string> &target);
  /// Takes all the operands that remain.
  void positional(const std::string &name, const std::string &help, std::vector<std::string> &target,
                  bool isRequired = true);

  /// Returns the exit code if there is nothing more to do, after `--help` or a mistake.
  std::optional<int> parse(int argc, const char *const *argv);

private:
  std::unique_ptr<CLI::App> app;
};

} // namespace tmc
