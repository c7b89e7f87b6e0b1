#include "frontend/MachineBuilder.h"

#include "frontend/Hints.h"
#include "ir/Limits.h"

namespace tmc::frontend {

MachineBuilder::MachineBuilder(Diagnostics &diagnostics, StringRef blankSpelling, ir::Verdict whenStuck,
                               OnConflict policy)
    : diagnostics(diagnostics), whenStuck(whenStuck), precedence{policy} {
  symbol(blankSpelling, ir::nowhere);
}

Symbol MachineBuilder::symbol(StringRef spelling, Location location) {
  auto [entry, isNew] = symbols.try_emplace(spelling, machine.symbols.size());
  if (isNew) {
    if (machine.symbols.size() == ir::limits::symbols)
      diagnostics.pastLimit(location, ir::limits::symbols, "symbols");
    machine.symbols.emplace_back(spelling);
  }
  return entry->second;
}

StateId MachineBuilder::state(StringRef name, Location location) {
  auto [entry, isNew] = states.try_emplace(name, machine.states.size());
  if (isNew)
    machine.states[addState(name, location)].declared = false;
  return entry->second;
}

StateId MachineBuilder::declareState(StringRef name, Location location) {
  StateId id = state(name, location);
  if (!std::exchange(machine.states[id].declared, true))
    machine.states[id].location = location;
  return id;
}

StateId MachineBuilder::addState(StringRef name, Location location) {
  if (machine.states.size() == ir::limits::states)
    diagnostics.pastLimit(location, ir::limits::states, "states");
  machine.states.push_back({.name = name.str(), .verdict = whenStuck, .location = location});
  precedence.tiers.emplace_back();
  return machine.states.size() - 1;
}

std::optional<StateId> MachineBuilder::findState(StringRef name) const {
  auto entry = states.find(name);
  return entry == states.end() ? std::nullopt : std::optional(entry->second);
}

std::string MachineBuilder::suggestState(StringRef name) const { return didYouMean(name, declaredNames(machine)); }

void MachineBuilder::setTapes(uint64_t count, Location location) {
  if (count > ir::limits::tapes)
    diagnostics.pastLimit(location, ir::limits::tapes, "tapes");
  machine.tapes = count;
}

void MachineBuilder::expectRules(uint64_t count, Location location) {
  if (count > ir::limits::rules - rules)
    diagnostics.pastLimit(location, ir::limits::rules, "rules");
}

void MachineBuilder::addRule(StateId from, ir::Edge edge, uint32_t tier) {
  const SymbolSet &read = edge.actions[0].read;
  size_t count = read.isComplement() ? 1 : read.listed().size();
  expectRules(count, edge.location);
  rules += count;
  std::vector<ir::Edge> &edges = machine.states[from].edges;
  std::vector<uint32_t> &tiers = precedence.tiers[from];
  if (tier != 0 || !tiers.empty()) {
    tiers.resize(edges.size());
    tiers.push_back(tier);
  }
  edges.push_back(std::move(edge));
}

ir::Machine MachineBuilder::finish() {
  resolveConflicts(machine, precedence, diagnostics);
  return std::move(machine);
}

std::vector<StringRef> declaredNames(const ir::Machine &machine) {
  std::vector<StringRef> names;
  for (const ir::State &state : machine.states)
    if (state.declared)
      names.emplace_back(state.name);
  return names;
}

} // namespace tmc::frontend
