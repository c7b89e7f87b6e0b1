// JFLAP's XML files: reads the drawing, warns where it is nondeterministic, and flattens its building blocks.
#include "frontend/Dialects.h"
#include "frontend/Lint.h"
#include "frontend/dialects/jflap/Body.h"

namespace tmc::frontend {
namespace {

bool readsAllOf(const ir::Edge &wide, const ir::Edge &narrow) {
  return std::ranges::equal(wide.actions, narrow.actions,
                            [](const ir::Action &a, const ir::Action &b) { return a.read.includes(b.read); });
}

/// Whether they overlap, other than as a case and its fallback or as a repeat.
bool compete(const jflap::Transition &first, const jflap::Transition &later) {
  const ir::Edge &a = first.edge, &b = later.edge;
  bool isRepeat = a.actions == b.actions && a.target == b.target && first.stores == later.stores;
  return a.overlaps(b) && !isRepeat && (!readsAllOf(b, a) || readsAllOf(a, b));
}

void warnOfNondeterminism(const jflap::Drawing &drawing, Diagnostics &diagnostics) {
  // Every pair is compared, which a drawn machine can afford and a huge generated one cannot.
  int64_t budget = 20'000'000;
  for (const jflap::Body &body : drawing.bodies)
    for (const jflap::Node &node : body.nodes)
      for (auto [index, later] : llvm::enumerate(node.transitions))
        for (const jflap::Transition &first : llvm::ArrayRef(node.transitions).take_front(index)) {
          budget -= first.edge.actions.size() + first.edge.actions[0].read.listed().size() +
                    later.edge.actions[0].read.listed().size();
          if (budget < 0 || !diagnostics.shows(Warning::Nondeterminism))
            return;
          if (!compete(first, later))
            continue;
          diagnostics.warning(
              Warning::Nondeterminism, later.edge.location,
              fmt::format("state {} is nondeterministic: this transition overlaps an earlier one", quoted(node.name)));
          diagnostics.note(first.edge.location, "where both match, only this first one is followed");
          break;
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
  warnOfNondeterminism(drawing, diagnostics);
  checkFinalStates(top, options, diagnostics);
  // The state that --start names must be made first, when no variable holds anything.
  auto named = llvm::find_if(top.nodes, [&](const jflap::Node &node) { return node.name == options.start; });
  jflap::flatten(drawing, named == top.nodes.end() ? top.initial.value_or(0) : named - top.nodes.begin(), builder);
  return builder.finish();
}

} // namespace tmc::frontend
