// Results and summaries, for people and as JSON.
#pragma once

#include "tools/tmc/decide/Decider.h"

namespace tmc::decide {

struct Tally {
  /// By `Result`.
  std::array<uint64_t, 4> counts{};
  /// The first of the machines that halt latest.
  std::string mostSteps, champion;

  uint64_t operator[](Result result) const { return counts[size_t(result)]; }
  uint64_t total() const;
  void add(const Decision &decision, llvm::StringRef machine);
  void add(const Tally &later);
};

/// What a result is about.
struct Topic {
  /// A busy beaver's standard spelling, a file's name, or a bad line.
  llvm::StringRef name;
  bool isBeaver = false;
  /// Set unless the name spells the machine.
  const ir::Machine *machine = nullptr;
  llvm::StringRef input;
  /// In a list; else 0.
  uint64_t lineNumber = 0;
};

struct Report {
  bool isJson = false;
  /// By `Result`.
  std::array<bool, 4> lists{true, true, true, true};

  /// Appends a line, if such results are listed.
  void write(const Decision &decision, const Topic &topic, std::string &text) const;
  std::string summary(const Tally &tally) const;
};

/// In quotes, and as valid UTF-8.
std::string jsonString(llvm::StringRef text);

} // namespace tmc::decide
