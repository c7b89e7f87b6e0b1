// With f final, in `s -> t`, `s -> f -> t`, a run that stops in t accepts only if it came through f. So f leads to a
// second state called t, which accepts, as does all that follows it.
#include "frontend/Reach.h"
#include "frontend/dialects/nju/Nju.h"
#include "ir/Limits.h"

#include <llvm/ADT/STLExtras.h>

namespace tmc::frontend::nju {
namespace {

using ir::StateId;

bool accepts(const ir::State &state) { return state.verdict == ir::Verdict::Accept; }

} // namespace

void rememberAcceptance(ir::Machine &machine, Diagnostics &diagnostics) {
  std::vector<ir::State> &states = machine.states;
  std::vector<StateId> finals;
  for (auto [id, state] : llvm::enumerate(states))
    if (accepts(state))
      finals.push_back(id);
  std::vector<bool> after = reachedFrom(finals, machine);
  if (static_cast<size_t>(llvm::count(after, true)) == finals.size())
    return;
  std::vector<bool> before = reachedFrom(machine.start, machine, accepts);

  // What stands for each state once a final one has been passed.
  std::vector<StateId> accepting(states.size());
  size_t count = states.size(), rules = machine.edgeCount();
  for (auto [id, twin] : llvm::enumerate(accepting)) {
    bool isSplit = before[id] && after[id];
    twin = isSplit ? count++ : id;
    rules += isSplit ? states[id].edges.size() : 0;
    if (count > ir::limits::states)
      diagnostics.pastLimit(states[id].location, ir::limits::states, "states");
    if (rules > ir::limits::rules)
      diagnostics.pastLimit(states[id].location, ir::limits::rules, "rules");
  }
  states.resize(count);
  for (auto [id, twin] : llvm::enumerate(accepting)) {
    if (!after[id])
      continue;
    if (twin != id)
      states[twin] = states[id];
    states[twin].verdict = ir::Verdict::Accept;
    for (ir::Edge &edge : states[twin].edges)
      edge.target = accepting[edge.target];
  }
}

} // namespace tmc::frontend::nju
