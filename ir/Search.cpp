#include "ir/Search.h"

#include <algorithm>

namespace tmc::ir {

std::vector<const Edge *> selectEdges(const State &state, llvm::ArrayRef<Symbol> seen) {
  std::vector<const Edge *> edges;
  for (const Edge &edge : state.edges) {
    if (!edge.alternative && !edges.empty())
      break;
    if (edge.matches(seen))
      edges.push_back(&edge);
  }
  return edges;
}

Search::Search(const Machine &machine, const Interpreter &start, uint64_t maxDepth)
    : machine(machine), maxDepth(maxDepth) {
  isNew(start);
  arrive({start, 0, 0});
}

std::vector<const Edge *> Search::choicesOf(const Interpreter &run) const {
  return run.isOffTape() ? std::vector<const Edge *>() : selectEdges(machine.states[run.state], run.seen());
}

bool Search::isNew(const Interpreter &run) {
  std::vector<int64_t> key{run.state};
  for (const Tape &tape : run.tapes) {
    llvm::append_range(key, tape.head);
    key.push_back(tape.cells.size());
    for (const auto &[position, symbol] : tape.cells) {
      llvm::append_range(key, position);
      key.push_back(symbol);
    }
  }
  return known.insert(std::move(key)).second;
}

void Search::arrive(Visit visit) {
  constexpr size_t bytesOfVisit = 1024, bytesOfCell = 128;
  const Interpreter &run = visits.emplace_back(std::move(visit)).run;
  heldBytes += bytesOfVisit + machine.symbols.size() * sizeof(std::string);
  for (const Tape &tape : run.tapes)
    heldBytes += (1 + tape.cells.size()) * (bytesOfCell + 2 * machine.dimensions * sizeof(int64_t));
  if (machine.states[run.state].verdict == machine.goal && !run.isOffTape() && choicesOf(run).empty()) {
    reported = visits.size() - 1;
    ending = Outcome::Found;
  }
}

void Search::advance() {
  if (next == visits.size()) {
    reported =
        llvm::find_if(visits, [&](const Visit &v) { return v.run.steps == visits.back().run.steps; }) - visits.begin();
    ending = Outcome::Exhausted;
    return;
  }
  size_t parent = reported = next++;
  const Interpreter from = visits[parent].run;
  for (const Edge *edge : choicesOf(from)) {
    Interpreter to = from;
    to.take(*edge);
    if (!isNew(to))
      continue;
    if (to.steps - visits[0].run.steps > maxDepth)
      ending = Outcome::TooDeep;
    else
      arrive({std::move(to), parent, static_cast<uint32_t>(edge - machine.states[from.state].edges.data())});
    if (ending != Outcome::Running)
      return;
  }
}

std::vector<uint32_t> Search::path() const {
  std::vector<uint32_t> edges;
  for (size_t index = reported; index != 0; index = visits[index].parent)
    edges.push_back(visits[index].edge);
  std::ranges::reverse(edges);
  return edges;
}

} // namespace tmc::ir
