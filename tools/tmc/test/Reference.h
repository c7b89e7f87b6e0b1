// Makes cases of all the words up to a length, shortest first, by running a machine that is known to be right.
#pragma once

#include "tools/tmc/test/Runner.h"

namespace tmc::test {

/// How many words there are of up to `length` symbols, or the largest number if there are more than that.
uint64_t countWords(size_t symbols, uint64_t length);

class Reference {
public:
  Reference(const Candidate &candidate, std::u32string_view alphabet, uint64_t length, Comparison comparison,
            Limits limits);

  bool hasMore() const { return remaining; }
  /// The next few thousand cases, or an error if the reference gives no result for one.
  llvm::Expected<std::vector<Case>> nextCases();

private:
  std::string takeWord();
  /// Returns what is wrong, or nothing.
  std::string solve(Runner &runner, Case &open) const;

  const Candidate &candidate;
  std::vector<std::string> letters;
  Comparison comparison;
  Limits limits;
  uint64_t remaining;
  /// The next word, as indices into `letters`.
  std::vector<uint32_t> word;
  size_t batchSize = 16;
};

} // namespace tmc::test
