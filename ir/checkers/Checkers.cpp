#include "ir/checkers/Checkers.h"

#include "ir/checkers/Claim.h"

namespace tmc::ir::checkers {

/// Returns only if the claim holds.
using Check = void(Claim &);
Check checkCycler, checkTranslatedCycler, checkBackward, checkPositionSet, checkWordLists, checkBouncer, checkAutomaton,
    checkRules;

namespace {

constexpr struct {
  llvm::StringRef method;
  Check *check;
} checkers[] = {
    {"cycler", checkCycler},     {"translated-cycler", checkTranslatedCycler},
    {"backward", checkBackward}, {"ngram-cps", checkPositionSet},
    {"repwl", checkWordLists},   {"bouncer", checkBouncer},
    {"far", checkAutomaton},     {"rules", checkRules},
};

} // namespace

std::optional<std::string> findFlaw(const Machine &machine, std::u32string_view input, llvm::StringRef method,
                                    const llvm::json::Object &certificate, Clock::time_point deadline) {
  try {
    Claim claim(machine, input, certificate, deadline);
    require(claim.number("version", 1, INT32_MAX) <= proofVersion, "the proof is of a later version than this tmc");
    require(!machine.isNondeterministic(), "the machine is nondeterministic");
    for (const auto &checker : checkers)
      if (checker.method == method) {
        checker.check(claim);
        return std::nullopt;
      }
    return "there is no such method";
  } catch (Flaw &flaw) {
    return std::move(flaw.message);
  }
}

} // namespace tmc::ir::checkers
