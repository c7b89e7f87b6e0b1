#include "codegen/lower/Tally.h"

#include <fmt/format.h>

namespace tmc::codegen {

size_t countSweeps(const ir::Machine &machine) {
  size_t sweeps = 0;
  for (const ir::State &state : machine.states)
    sweeps += llvm::count_if(state.edges, std::mem_fn(&ir::Edge::sweep));
  return sweeps;
}

std::string Tally::describe(const ir::Machine &machine) const {
  size_t allCycles = 0, trees = 0;
  for (const ir::State &state : machine.states) {
    allCycles += state.cycles.size();
    trees += !state.tests.empty();
  }
  std::vector<std::string> made{hasBlocks ? "blocks" : "no blocks"}, omitted;
  auto account = [&](size_t lowered, size_t all, std::string_view things, const std::string &how) {
    if (lowered)
      made.push_back(fmt::format("{} {}{}", lowered, things, how));
    if (lowered < all)
      omitted.push_back(fmt::format("{} {}", all - lowered, things));
  };
  account(hasBlocks ? trees : 0, trees, "decision trees", "");
  account(sweeps, countSweeps(machine), "sweeps", hasSharedSweeps ? " (shared kernels)" : "");
  account(cycles, allCycles, "cycles", "");
  account(regions, machine.regions.size(), "regions",
          fmt::format(" (at most {} symbol classes, at least {} cells a look-up)", mostClasses, fewestWordCells));
  if (machine.lookback)
    (machine.prints() ? omitted : made).push_back(fmt::format("lookback {}", *machine.lookback));
  return fmt::format("{}{}{}", fmt::join(made, ", "), omitted.empty() ? "" : "; omitted: ", fmt::join(omitted, ", "));
}

} // namespace tmc::codegen
