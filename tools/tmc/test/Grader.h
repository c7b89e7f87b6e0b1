// Runs every machine on every case, on all cores. The grades do not depend on how the work was shared out.
#pragma once

#include "tools/tmc/test/Runner.h"

namespace tmc::test {

struct Failure {
  Inputs inputs;
  Ending ending;
  /// Each is the name of an ending, or else an output.
  struct Answer {
    std::string text;
    bool isOutput = false;
  } expected, got;
};

struct Grade {
  const char *result() const { return !candidate ? "error" : failed ? "fail" : "pass"; }

  std::string file;
  /// Nothing if the file was refused, and then `error` says why.
  std::optional<Candidate> candidate;
  std::string error;

  uint64_t passed = 0, failed = 0;
  /// Those of the failed cases that were stopped early, since so many before them did not end.
  uint64_t cutShort = 0;
  /// The first few, in the order of the cases.
  std::vector<Failure> failures;
  /// The steps of the long runs that did not end.
  uint64_t wastedSteps = 0;
  /// How often the provers have been asked in vain.
  unsigned failedProofs = 0;
};

struct GradingSettings {
  Limits limits;
  uint64_t mostFailures = 100;
  /// Whether every case may take all its steps, however many have reached the limit.
  bool isExhaustive = false;
  /// Whether a lone `ε` or `λ` is the empty word, for a machine that has no such symbol.
  bool readsEpsilon = false;
};

/// Adds the results of some more cases to each grade.
void grade(llvm::MutableArrayRef<Grade> grades, llvm::ArrayRef<Case> cases, const GradingSettings &settings);

} // namespace tmc::test
