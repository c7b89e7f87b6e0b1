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
  bool isByte = spelling.size() == 1;
  if (Symbol known = isByte ? byteSymbols[*spelling.bytes_begin()] : ir::blank; known != ir::blank)
    return known;
  auto [entry, isNew] = symbols.try_emplace(spelling, machine.symbols.size());
  if (isNew) {
    if (machine.symbols.size() == ir::limits::symbols)
      diagnostics.pastLimit(location, ir::limits::symbols, "symbols");
    machine.symbols.emplace_back(spelling);
  }
  if (isByte)
    byteSymbols[*spelling.bytes_begin()] = entry->second;
  return entry->second;
}

StateId MachineBuilder::state(StringRef name, Location location) {
  auto [id, isNew] = states.insert(name, machine.states.size());
  if (isNew)
    machine.states[addState(name, location)].declared = false;
  return id;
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
  edgeCounts.push_back(0);
  return machine.states.size() - 1;
}

std::string MachineBuilder::suggestState(StringRef name) const { return didYouMean(name, declaredNames(machine)); }

void MachineBuilder::setTapes(uint64_t count, Location location) {
  if (count > ir::limits::tapes)
    diagnostics.pastLimit(location, ir::limits::tapes, "tapes");
  machine.tapes = count;
}

void MachineBuilder::readTapes(StringRef digits, Location location) {
  uint64_t count = parseCount(trim(digits)).value_or(0);
  if (count == 0)
    diagnostics.fatal(location, "expected a number of tapes from 1, found " + quoted(digits));
  setTapes(count, location);
}

void MachineBuilder::expectRules(uint64_t count, Location location) {
  if (count > ir::limits::rules - rules)
    diagnostics.pastLimit(location, ir::limits::rules, "rules");
}

void MachineBuilder::addRule(StateId from, const ir::Edge &edge, uint32_t tier) {
  const SymbolSet &read = edge.actions[0].read;
  size_t count = read.isComplement() ? 1 : read.listed().size();
  expectRules(count, edge.location);
  rules += count;
  ++edgeCounts[from];
  log.append(from, edge, tier);
}

void MachineBuilder::makeEdges() {
  // The edges lie in the order of their states, in which every later stage reads them.
  std::vector<uint32_t> firstEdge{0};
  firstEdge.reserve(edgeCounts.size() + 1);
  for (auto [state, count] : llvm::zip(machine.states, edgeCounts)) {
    state.edges.reserve(count);
    firstEdge.push_back(firstEdge.back() + count);
  }
  edgeCounts = {};
  log.drain([&](StateId from, uint32_t tier) -> ir::Edge & {
    std::vector<ir::Edge> &edges = machine.states[from].edges;
    if (tier != 0) {
      precedence.tiers.resize(firstEdge.back());
      precedence.tiers[firstEdge[from] + edges.size()] = tier;
    }
    return edges.emplace_back();
  });
}

ir::Machine MachineBuilder::finish(Ties ties) {
  precedence.ties = ties;
  makeEdges();
  resolveConflicts(machine, std::move(precedence), diagnostics);
  return std::move(machine);
}

std::vector<StringRef> stateNames(const ir::Machine &machine) {
  auto names = llvm::map_range(machine.states, [](const ir::State &state) { return StringRef(state.name); });
  return {names.begin(), names.end()};
}

std::vector<StringRef> declaredNames(const ir::Machine &machine) {
  std::vector<StringRef> names;
  for (const ir::State &state : machine.states)
    if (state.declared)
      names.emplace_back(state.name);
  return names;
}

} // namespace tmc::frontend
