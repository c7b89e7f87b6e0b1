#include "frontend/Reach.h"

namespace tmc::frontend {

/// Breadth first: the next states are known early, so the processor waits for the memory of several at once.
std::vector<bool> reachedFrom(llvm::ArrayRef<ir::StateId> roots, const ir::Machine &machine,
                              llvm::function_ref<bool(const ir::State &)> closed) {
  std::vector<bool> reached(machine.states.size());
  std::vector<llvm::ArrayRef<ir::Edge>> frontier;
  std::vector<ir::StateId> targets = roots;
  while (!targets.empty()) {
    frontier.clear();
    for (ir::StateId id : targets)
      if (!reached[id] && !(closed && closed(machine.states[id]))) {
        reached[id] = true;
        frontier.emplace_back(machine.states[id].edges);
      }
    targets.clear();
    for (llvm::ArrayRef<ir::Edge> edges : frontier)
      for (const ir::Edge &edge : edges)
        targets.push_back(edge.target);
  }
  return reached;
}

} // namespace tmc::frontend
