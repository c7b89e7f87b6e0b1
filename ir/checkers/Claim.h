// What a checker is given, and how it refuses.
#pragma once

#include "ir/Interpreter.h"
#include "ir/checkers/Checkers.h"
#include "ir/checkers/Limits.h"

namespace tmc::ir::checkers {

/// Thrown at the first flaw. `findFlaw` catches it.
struct Flaw {
  std::string message;
};

inline void require(bool holds, const char *otherwise) {
  if (!holds)
    throw Flaw{otherwise};
}

int64_t numberIn(const llvm::json::Value &value, llvm::StringRef what, int64_t least, int64_t most);
const llvm::json::Array &listIn(const llvm::json::Value &value, llvm::StringRef what, size_t least, size_t most);

class Claim {
public:
  Claim(const Machine &machine, std::u32string_view input, const llvm::json::Object &certificate,
        Clock::time_point deadline)
      : machine(machine), input(input), certificate(certificate), deadline(deadline) {}

  const llvm::json::Value &field(llvm::StringRef name) const;
  int64_t number(llvm::StringRef name, int64_t least, int64_t most) const {
    return numberIn(field(name), name, least, most);
  }
  const llvm::json::Array &list(llvm::StringRef name, size_t least, size_t most) const {
    return listIn(field(name), name, least, most);
  }
  bool flag(llvm::StringRef name) const;

  /// The run before its first step.
  Interpreter start() const;
  /// Counts work, in steps on a line, and refuses a certificate that asks for too much.
  void spend(uint64_t steps) {
    work += steps;
    if (work >= nextLook)
      checkPatience();
  }
  /// The work of one look-up in a set.
  static constexpr uint64_t lookUp = 32;

  const Machine &machine;

private:
  void checkPatience();

  std::u32string_view input;
  const llvm::json::Object &certificate;
  Clock::time_point deadline;
  uint64_t work = 0, nextLook = 0;
};

} // namespace tmc::ir::checkers
