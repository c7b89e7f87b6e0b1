// The passes, and the order in which they run.
#pragma once

#include "ir/Machine.h"

#include <string_view>

namespace tmc::ir {

// Each returns a line for `--stats` that says what it did.
std::string resolveFallbacks(Machine &machine);
std::string removeUnreachable(Machine &machine);
std::string collapseSelfLoops(Machine &machine);
std::string findCycles(Machine &machine);
std::string findOneWayRegions(Machine &machine);
std::string findLookback(Machine &machine);

struct Pass {
  std::string_view name;
  /// The lowest `-O` that runs it.
  unsigned level;
  std::string (*rewrite)(Machine &);
  /// Whether it is right for a nondeterministic machine too.
  bool keepsAlternatives = false;

  std::string run(Machine &machine) const {
    return machine.isNondeterministic() && !keepsAlternatives ? "skipped, as the machine is searched"
                                                              : rewrite(machine);
  }
};

constexpr Pass pipeline[] = {
    {"fallbacks", 1, resolveFallbacks}, //
    {"unreachable", 1, removeUnreachable, /*keepsAlternatives=*/true},
    {"self-loops", 1, collapseSelfLoops}, //
    {"cycles", 2, findCycles},            //
    {"one-way", 2, findOneWayRegions},    //
    {"lookback", 2, findLookback},
};

} // namespace tmc::ir
