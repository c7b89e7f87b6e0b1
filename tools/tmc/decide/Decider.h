// Decides one machine after another: the proof methods and the long run take turns until one has the answer.
#pragma once

#include "ir/provers/Search.h"
#include "tools/tmc/decide/Beaver.h"

namespace tmc::decide {

using ir::provers::Clock;

constexpr const char *cannotSearch = "tmc decide cannot handle a nondeterministic machine; tmc run searches its paths";

enum class Result : uint8_t { Halts, NeverHalts, Unknown, Error };

struct Decision {
  Result result = Result::Unknown;
  /// For `Halts` and `Unknown`.
  Standing standing;
  /// For `NeverHalts`, if proofs are wanted.
  ir::provers::Proof proof;
  std::string error;
};

struct Effort {
  /// For each machine.
  Clock::duration timeLimit = std::chrono::seconds(10);
  /// If set, no other method is tried, and there is no long run.
  std::string method;
  bool wantsProofs = true;
};

class Decider {
public:
  explicit Decider(const Effort &effort) : effort(effort), search(effort.method) {}

  Decision decide(const Beaver &beaver);
  Decision decide(const ir::Machine &machine, std::u32string_view input);

private:
  /// Goes on from a search that has begun, and has had this outcome so far.
  Decision race(const ir::Machine &machine, std::u32string_view input, ir::provers::Outcome outcome,
                ir::provers::Meter &meter);

  Effort effort;
  ir::provers::Search search;
  ir::provers::Table beaverTable;
};

} // namespace tmc::decide
