#include "ir/analysis/Neighbourhood.h"

#include "ir/analysis/Components.h"

namespace tmc::ir {
namespace {

constexpr size_t mostStates = 128, mostEdges = 2048;

} // namespace

Neighbourhood::Neighbourhood(const Machine &machine, llvm::function_ref<bool(const Edge &)> follows)
    : machine(machine), successors(machine.states.size()), places(machine.states.size(), elsewhere) {
  std::vector<uint32_t> componentOf = numberComponents(findComponents(machine, follows));
  for (StateId id = 0; id < machine.states.size(); ++id)
    for (const Edge &edge : machine.states[id].edges)
      if (follows(edge) && edge.target != id && componentOf[edge.target] == componentOf[id] &&
          !llvm::is_contained(successors[id], edge.target))
        successors[id].push_back(edge.target);
}

void Neighbourhood::centreOn(StateId origin) {
  for (StateId id : members)
    places[id] = elsewhere;
  explore(origin);
  keepThoseThatReturn();
}

void Neighbourhood::explore(StateId origin) {
  members.assign(1, origin);
  places[origin] = 0;
  firstArrival.assign(1, elsewhere);
  arrivals.clear();
  size_t edges = 0;
  for (uint32_t place = 0; place < std::min(members.size(), mostStates) && edges < mostEdges; ++place) {
    edges += machine.states[members[place]].edges.size();
    for (StateId target : successors[members[place]]) {
      if (places[target] == elsewhere) {
        places[target] = members.size();
        members.push_back(target);
        firstArrival.push_back(elsewhere);
      }
      arrivals.push_back({place, std::exchange(firstArrival[places[target]], arrivals.size())});
    }
  }
}

void Neighbourhood::keepThoseThatReturn() {
  llvm::SmallVector<bool, 2 * mostStates> returns(members.size());
  returns[0] = true;
  for (llvm::SmallVector<uint32_t, mostStates> pending{0}; !pending.empty();)
    for (uint32_t index = firstArrival[pending.pop_back_val()]; index != elsewhere; index = arrivals[index].next)
      if (!std::exchange(returns[arrivals[index].source], true))
        pending.push_back(arrivals[index].source);
  uint32_t kept = 0;
  for (auto [id, isKept] : llvm::zip_equal(members, returns)) {
    places[id] = isKept ? kept : elsewhere;
    if (isKept)
      members[kept++] = id;
  }
  members.resize(kept);
}

} // namespace tmc::ir
