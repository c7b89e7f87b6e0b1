// The IR's own text, as a dialect.
#include "frontend/Alternatives.h"
#include "frontend/Dialects.h"
#include "frontend/Hints.h"
#include "ir/text/Parser.h"
#include "ir/text/Syntax.h"

namespace tmc::frontend {

namespace {

void dropAlternatives(ir::Machine &machine) {
  machine.goal.reset();
  for (ir::State &state : machine.states)
    for (ir::Edge &edge : state.edges)
      edge.alternative = false;
}

/// What passes found holds only while the first match is the only one.
void dropClaims(ir::Machine &machine) {
  machine.regions.clear();
  machine.lookback.reset();
  for (ir::State &state : machine.states) {
    state.tests.clear();
    state.cycles.clear();
    for (ir::Edge &edge : state.edges)
      edge.sweep = false;
  }
}

void makeAlternatives(ir::Machine &machine, Diagnostics &diagnostics) {
  Rivalry rivalry(diagnostics);
  for (ir::State &state : machine.states) {
    auto rules = llvm::to_vector_of<const ir::Edge *>(llvm::make_pointer_range(state.edges));
    if (!rivalry.findRivals(rules))
      continue;
    std::vector<ir::Edge> edges;
    for (std::vector<ir::Edge> &parts : rivalry.separateFallbacks(rules))
      llvm::append_range(edges, parts);
    tieTogether(edges);
    state.edges = std::move(edges);
  }
  if (hasAlternatives(machine))
    dropClaims(machine);
}

} // namespace

int scoreIr(StringRef text) {
  bool isFirst = true, hasSymbols = false, hasState = false;
  while (!text.empty()) {
    StringRef line = takeLine(text).split('#').first, word = takeWord(line);
    // Names in IR can hold any other dialect's marks.
    if (isFirst && word == StringRef(ir::syntax::magic))
      return 2 * unmistakable;
    isFirst &= word.empty();
    hasSymbols |= word == "symbols";
    hasState |= word == "state";
  }
  constexpr int lacksItsVersion = 60;
  return hasSymbols && hasState ? lacksItsVersion : 0;
}

ir::Machine parseIr(StringRef text, const Options &options, Diagnostics &diagnostics) {
  auto suggest = [](StringRef name, llvm::ArrayRef<StringRef> known) { return didYouMean(name, known); };
  ir::Parsed parsed = ir::parse(text, suggest);
  for (const ir::Problem &problem : parsed.problems)
    diagnostics.error(problem.location, problem.message);
  if (options.ties == Ties::AreSettled)
    dropAlternatives(parsed.machine);
  else if (options.ties == Ties::AreAlternatives && parsed.problems.empty() && !parsed.machine.isNondeterministic())
    makeAlternatives(parsed.machine, diagnostics);
  return std::move(parsed.machine);
}

} // namespace tmc::frontend
