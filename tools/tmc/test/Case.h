// What a machine is given, and what is expected of it.
#pragma once

#include "tools/tmc/test/Cells.h"

#include <llvm/ADT/SmallVector.h>

#include <optional>

namespace tmc::test {

/// How a case ends. The first three are verdicts; `no-rule` and `off-tape` count as Reject. A word that the
/// machine does not take as input is Refused.
enum class Ending : uint8_t { Accept, Reject, Halt, NeverHalts, StepLimit, MemoryLimit, Refused };

constexpr bool isVerdict(Ending ending) { return ending <= Ending::Halt; }

constexpr const char *nameOf(Ending ending) {
  constexpr const char *names[] = {"accept", "reject", "halt", "never-halts", "step-limit", "memory-limit", "refused"};
  return names[static_cast<size_t>(ending)];
}

/// The argument of `--compare`.
enum class Comparison { Default, Verdict, Output, Both };

/// One for each tape, from the first.
using Inputs = llvm::SmallVector<std::string, 1>;

struct Case {
  Inputs inputs;
  std::optional<Ending> verdict;
  std::optional<Cells> output;
  /// The output comes from a machine that folds letters to upper case.
  bool outputIgnoresCase = false;
};

} // namespace tmc::test
