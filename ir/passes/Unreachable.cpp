// Removes the states that neither the start nor a key leads to.
#include "ir/passes/Passes.h"

#include <fmt/core.h>

namespace tmc::ir {

std::vector<bool> findReachable(const Machine &machine) {
  std::vector<bool> reached(machine.states.size());
  std::vector<StateId> pending{machine.start};
  for (const Key &key : machine.keys)
    pending.push_back(key.state);
  while (!pending.empty()) {
    StateId id = pending.back();
    pending.pop_back();
    if (reached[id])
      continue;
    reached[id] = true;
    for (const Edge &edge : machine.states[id].edges)
      pending.push_back(edge.target);
  }
  return reached;
}

std::string removeUnreachable(Machine &machine) {
  std::vector<bool> reached = findReachable(machine);
  std::vector<StateId> newId(reached.size());
  std::vector<State> kept;
  for (StateId id = 0; id < reached.size(); ++id)
    if (reached[id]) {
      newId[id] = kept.size();
      kept.push_back(std::move(machine.states[id]));
    }
  machine.states = std::move(kept);

  machine.start = newId[machine.start];
  for (Key &key : machine.keys)
    key.state = newId[key.state];
  for (State &state : machine.states)
    for (Edge &edge : state.edges)
      edge.target = newId[edge.target];
  for (Region &region : machine.regions) {
    std::erase_if(region.states, [&](StateId id) { return !reached[id]; });
    for (StateId &id : region.states)
      id = newId[id];
  }
  std::erase_if(machine.regions, [](const Region &region) { return region.states.empty(); });
  return fmt::format("{} states removed, {} remain", reached.size() - machine.states.size(), machine.states.size());
}

} // namespace tmc::ir
