// Finds one-way regions: sets of states that reach each other while the head moves in one direction only.
#include "ir/Limits.h"
#include "ir/analysis/Components.h"
#include "ir/passes/Passes.h"

#include <fmt/core.h>

#include <algorithm>

namespace tmc::ir {

std::string findOneWayRegions(Machine &machine) {
  machine.regions.clear();
  if (!machine.isSingleLine())
    return "0 regions";
  for (int32_t direction : {1, -1}) {
    auto goesThatWay = [&](const Edge &edge) { return !edge.prints && edge.actions[0].move[0] == direction; };
    for (std::vector<StateId> &states : findComponents(machine, goesThatWay)) {
      std::ranges::sort(states);
      auto hasChoice = [&](StateId id) {
        size_t symbols = 0;
        for (const Edge &edge : machine.states[id].edges)
          if (const SymbolSet &read = edge.actions[0].read;
              goesThatWay(edge) && std::ranges::binary_search(states, edge.target))
            symbols += read.isComplement() ? 2 : read.listed().size();
        return symbols > 1;
      };
      // A single state is a sweep, and a short loop without a choice is a cycle.
      if (states.size() > 1 && (states.size() > limits::cycleWindow || std::ranges::any_of(states, hasChoice)))
        machine.regions.push_back({direction, std::move(states)});
    }
  }
  return fmt::format("{} regions", machine.regions.size());
}

} // namespace tmc::ir
