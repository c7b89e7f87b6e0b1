// JFLAP's XML files: reads the drawing, finds where it is nondeterministic, and flattens its building blocks.
#include "frontend/Alternatives.h"
#include "frontend/Dialects.h"
#include "frontend/Lint.h"
#include "frontend/dialects/jflap/Body.h"

namespace tmc::frontend {
namespace {

llvm::SmallVector<const ir::Edge *> edgesOf(const jflap::Node &node) {
  llvm::SmallVector<const ir::Edge *> edges;
  for (const jflap::Transition &transition : node.transitions)
    edges.push_back(&transition.edge);
  return edges;
}

std::optional<Rivals> findRivals(const jflap::Node &node, Rivalry &rivalry) {
  return rivalry.findRivals(edgesOf(node), [&](size_t first, size_t later) {
    return node.transitions[first].stores != node.transitions[later].stores;
  });
}

void makeAlternatives(jflap::Node &node, Rivalry &rivalry) {
  std::vector<jflap::Transition> transitions;
  for (auto [drawn, parts] : llvm::zip(node.transitions, rivalry.separateFallbacks(edgesOf(node))))
    for (const ir::Edge &part : parts)
      transitions.push_back({part, drawn.stores, drawn.loads});
  node.transitions = std::move(transitions);
  node.forks = true;
}

/// JFLAP searches only among the transitions of the top level.
void findAlternatives(jflap::Drawing &drawing, Ties ties, Diagnostics &diagnostics) {
  Rivalry rivalry(diagnostics);
  for (jflap::Body &body : drawing.bodies)
    for (jflap::Node &node : body.nodes) {
      std::optional<Rivals> rivals = findRivals(node, rivalry);
      if (!rivals)
        continue;
      if (&body == &drawing.bodies.front() || ties == Ties::AreAlternatives) {
        makeAlternatives(node, rivalry);
        continue;
      }
      diagnostics.warning(
          Warning::Nondeterminism, node.transitions[rivals->later].edge.location,
          fmt::format("state {} is nondeterministic: this transition overlaps an earlier one", quoted(node.name)));
      diagnostics.note(node.transitions[rivals->first].edge.location,
                       "inside a block only this first one is followed, unless --nondeterministic is given");
    }
}

void checkFinalStates(const jflap::Body &top, const Options &options, Diagnostics &diagnostics) {
  for (const jflap::Node &node : top.nodes)
    if (node.isFinal)
      for (const jflap::Transition &transition : node.transitions)
        warnOfRuleOfFinalState(transition.edge.location, node.name, diagnostics);
  if (options.accept.empty() && llvm::none_of(top.nodes, std::mem_fn(&jflap::Node::isFinal)))
    diagnostics.warning(Warning::NeverAccepts, top.nodes[0].location,
                        "no state is marked <final/>, so every run rejects");
}

} // namespace

int scoreJflap(StringRef text) {
  constexpr int behindStrayText = 90;
  if (!text.ltrim().starts_with("<"))
    return text.contains("<structure>") && text.contains("</type>") ? behindStrayText : 0;
  return text.contains("<structure") || text.contains("<automaton") || text.contains("</type>") ? unmistakable : 0;
}

ir::Machine parseJflap(StringRef text, const Options &options, Diagnostics &diagnostics) {
  MachineBuilder builder(diagnostics, "\u25a1", ir::Verdict::Reject, OnConflict::FirstWins);
  jflap::Drawing drawing = jflap::readDrawing(text, builder, diagnostics);
  const jflap::Body &top = drawing.bodies.front();
  if (!top.initial && !top.nodes.empty() && !options.start)
    diagnostics.error(top.nodes[0].location, "no state is marked <initial/>; mark one, or name one with --start");
  if (diagnostics.hasErrors())
    return {};
  checkFinalStates(top, options, diagnostics);
  if (options.ties != Ties::AreSettled)
    findAlternatives(drawing, options.ties, diagnostics);
  // The state that --start names must be made first, when no variable holds anything.
  auto named = llvm::find_if(top.nodes, [&](const jflap::Node &node) { return node.name == options.start; });
  jflap::flatten(drawing, named == top.nodes.end() ? top.initial.value_or(0) : named - top.nodes.begin(), builder);
  return builder.finish();
}

} // namespace tmc::frontend
