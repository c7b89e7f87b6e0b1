#include "ir/text/Dot.h"

#include "ir/text/Arrows.h"
#include "ir/text/Syntax.h"

#include <fmt/format.h>

namespace tmc::ir {
namespace {

/// Graphviz cannot lay out a much wider label, and refuses a quoted string of 16 KiB.
constexpr size_t mostLineBytes = 1000, mostStringBytes = 16'000;

/// One line for a quoted DOT string, in which Graphviz would also decode entities.
std::string escapeDot(std::string_view text) {
  size_t length = std::min(text.size(), mostLineBytes);
  while (length < text.size() && (text[length] & 0xc0) == 0x80)
    --length;
  std::string escaped;
  for (char byte : text.substr(0, length))
    escaped += byte == '&' ? "&amp;" : byte == '"' || byte == '\\' ? std::string{'\\', byte} : std::string{byte};
  return length < text.size() ? escaped + "…" : escaped;
}

std::string labelOf(const Arrow &arrow) {
  std::vector<std::string> texts;
  texts.reserve(arrow.label.size());
  for (const Arrow::Line &line : arrow.label)
    texts.push_back(escapeDot(line.text));
  std::string whole = joinSome(texts, "\\n");
  return whole.size() <= mostStringBytes ? whole : joinSome(std::move(texts), "\\n\" + \"");
}

/// From left to right, Graphviz keeps no room for the label of a loop, which would run into its neighbours.
std::string spacingFor(llvm::ArrayRef<Arrow> arrows) {
  ptrdiff_t widest = 0;
  for (const Arrow &arrow : arrows)
    for (const Arrow::Line &line : arrow.label)
      if (arrow.from == arrow.to)
        widest = std::max(widest, llvm::count_if(line.text, [](char byte) { return (byte & 0xc0) != 0x80; }));
  // In inches.
  constexpr double character = 0.12, narrowestState = 0.4, least = 0.5, most = 8;
  return fmt::format("  graph [ranksep={:.1f}, nodesep=0.4]\n",
                     std::clamp(character * static_cast<double>(widest) - narrowestState, least, most));
}

std::string_view styleOf(const State &state) {
  if (state.verdict == Verdict::Accept)
    return ", shape=doublecircle";
  return state.edges.empty() ? ", style=filled, fillcolor=gray90" : "";
}

} // namespace

std::string printDot(const Machine &machine) {
  std::string out = fmt::format("digraph \"{}\" {{\n"
                                "  rankdir=LR\n"
                                "  node [shape=circle]\n"
                                "  start [shape=none, label=\"\", width=0, height=0]\n",
                                escapeDot(syntax::escape(machine.name)));
  for (auto [id, state] : llvm::enumerate(machine.states))
    out += fmt::format("  s{} [label=\"{}\"{}]\n", id, escapeDot(syntax::escape(state.name)), styleOf(state));
  out += fmt::format("  start -> s{}\n", machine.start);
  std::vector<Arrow> arrows = findArrows(machine);
  for (const Arrow &arrow : arrows)
    out += fmt::format("  s{} -> s{} [label=\"{}\"{}]\n", arrow.from, arrow.to, labelOf(arrow),
                       arrow.sweeps ? ", color=blue3, penwidth=2" : "");
  return out + spacingFor(arrows) + "}\n";
}

} // namespace tmc::ir
