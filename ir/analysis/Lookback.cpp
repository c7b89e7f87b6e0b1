#include "ir/analysis/Lookback.h"

#include "ir/analysis/Components.h"

#include <algorithm>

namespace tmc::ir {

std::optional<uint32_t> boundLookback(const Machine &machine) {
  // A key restarts the machine, which closes loops that the graph does not show.
  if (machine.dimensions > 1 || !machine.keys.empty())
    return std::nullopt;
  // The most left moves on any path from each state; set once its component is done.
  std::vector<std::optional<uint32_t>> leftMoves(machine.states.size());
  uint32_t bound = 0;
  for (const auto &component : findComponents(machine, [](const Edge &) { return true; })) {
    uint32_t most = 0;
    for (StateId id : component)
      for (const Edge &edge : machine.states[id].edges) {
        bool movesLeft = edge.actions[0].move[0] < 0;
        if (leftMoves[edge.target])
          most = std::max(most, *leftMoves[edge.target] + movesLeft);
        else if (movesLeft)
          return std::nullopt;
      }
    for (StateId id : component)
      leftMoves[id] = most;
    bound = std::max(bound, most);
  }
  return bound;
}

} // namespace tmc::ir
