// Removes the states that neither the start nor a key leads to. States that share a name stay or go together, since a
// result that is to be resumed tells them apart by counting.
#include "ir/passes/Passes.h"

#include <fmt/core.h>
#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/StringRef.h>

#include <algorithm>
#include <unordered_map>

namespace tmc::ir {
namespace {

using Namesakes = std::unordered_map<std::string_view, std::vector<StateId>>;

std::vector<bool> reach(const Machine &machine, Namesakes namesakes) {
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
    if (auto others = namesakes.extract(machine.states[id].name))
      pending.insert(pending.end(), others.mapped().begin(), others.mapped().end());
  }
  return reached;
}

/// Leaves out the names that only one state has.
Namesakes findNamesakes(const Machine &machine) {
  llvm::DenseMap<llvm::StringRef, StateId> firstOfName(machine.states.size());
  Namesakes namesakes;
  for (StateId id = 0; id < machine.states.size(); ++id)
    if (auto [first, isNew] = firstOfName.try_emplace(machine.states[id].name, id); !isNew)
      namesakes.try_emplace(machine.states[id].name, 1, first->second).first->second.push_back(id);
  return namesakes;
}

} // namespace

std::string removeUnreachable(Machine &machine) {
  std::vector<bool> reached = reach(machine, {});
  if (std::ranges::count(reached, false))
    reached = reach(machine, findNamesakes(machine));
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
