// An arrow's label has a line for each thing that it does: `a, b → x, R` reads a or b, writes x and moves right.
#include "ir/text/Dot.h"

#include "ir/Unicode.h"
#include "ir/text/Syntax.h"

#include <fmt/format.h>
#include <llvm/ADT/MapVector.h>

#include <map>

namespace tmc::ir {
namespace {

/// A longer list of symbols or lines could not be read in a drawing.
constexpr size_t mostItems = 24;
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

std::string joinSome(std::vector<std::string> items, std::string_view separator) {
  if (items.size() > mostItems) {
    items[mostItems - 1] = fmt::format("… {} more", items.size() - (mostItems - 1));
    items.resize(mostItems);
  }
  return fmt::format("{}", fmt::join(items, separator));
}

class Labeller {
public:
  explicit Labeller(const Machine &machine) : machine(machine) {}

  /// Edges of one tape that differ only in what they read share a line.
  std::string label(llvm::ArrayRef<const Edge *> edges) const {
    struct Line {
      const Edge *edge;
      std::string effects;
      std::vector<Symbol> read;
    };
    std::vector<Line> lines;
    std::map<std::string, size_t> shared;
    for (const Edge *edge : edges) {
      const Action &action = edge->actions[0];
      Line line{edge, effects(*edge)};
      bool merges = machine.tapes == 1 && !action.read.isComplement() && !action.maps();
      size_t index = merges ? shared.try_emplace(line.effects, lines.size()).first->second : lines.size();
      if (index == lines.size())
        lines.push_back(std::move(line));
      if (merges)
        llvm::append_range(lines[index].read, action.read.listed());
    }
    std::vector<std::string> texts;
    texts.reserve(lines.size());
    for (const Line &line : lines)
      texts.push_back(
          escapeDot((line.read.empty() ? reads(*line.edge) : set(SymbolSet::of(line.read))) + " → " + line.effects));
    std::string whole = joinSome(texts, "\\n");
    return whole.size() <= mostStringBytes ? whole : joinSome(std::move(texts), "\\n\" + \"");
  }

private:
  std::string symbol(Symbol id) const {
    const std::string &spelling = machine.symbols[id];
    if (id == blank && (spelling == " " || spelling[0] == '\0'))
      return "␣";
    bool isClear = spelling.find_first_of(" ,;|") == std::string::npos && spelling != "␣";
    return isClear ? visible(spelling) : syntax::quote(spelling);
  }

  static std::string visible(const std::string &spelling) {
    return spelling == "\\" ? spelling : syntax::escape(spelling);
  }

  std::string list(llvm::ArrayRef<Symbol> ids) const {
    std::vector<std::string> items;
    for (Symbol id : ids)
      items.push_back(symbol(id));
    return joinSome(std::move(items), ", ");
  }

  /// In the order of their spellings, with four or more consecutive characters as a range.
  std::string set(const SymbolSet &members) const {
    if (members.isAny())
      return "any";
    auto ids = llvm::to_vector(members.listed());
    llvm::sort(ids, [&](Symbol a, Symbol b) { return machine.symbols[a] < machine.symbols[b]; });
    auto follows = [&](size_t i) {
      auto previous = singleCharacter(machine.symbols[ids[i - 1]]);
      return previous && singleCharacter(machine.symbols[ids[i]]) == *previous + 1;
    };
    std::vector<std::string> items;
    for (size_t first = 0, end = 1; first < ids.size(); first = end++) {
      while (end < ids.size() && follows(end))
        ++end;
      items.push_back(end - first >= 4 ? symbol(ids[first]) + "–" + symbol(ids[end - 1])
                                       : list(llvm::ArrayRef(ids).slice(first, end - first)));
    }
    return (members.isComplement() ? "not " : "") + joinSome(std::move(items), ", ");
  }

  std::string reads(const Edge &edge) const {
    // Among alternatives, a wildcard yields to nothing.
    if (edge.isFallback() && !machine.isNondeterministic())
      return "else";
    std::vector<std::string> tapes;
    for (const Action &action : edge.actions)
      tapes.push_back(writesList(action) ? list(action.read.listed()) : set(action.read));
    return fmt::format("{}", fmt::join(tapes, " | "));
  }

  static bool writesList(const Action &action) { return action.maps() && action.changesSymbol(); }

  std::string effects(const Edge &edge) const {
    std::vector<std::string> tapes;
    for (const Action &action : edge.actions) {
      std::string move = action.move.size() == 1 ? std::string(syntax::moves[action.move[0] + 1])
                                                 : fmt::format("({})", fmt::join(action.move, ", "));
      tapes.push_back(action.changesSymbol() ? list(action.write) + (action.maps() ? "; " : ", ") + move : move);
    }
    return fmt::format("{}{}", fmt::join(tapes, " | "), edge.sweep ? " (sweep)" : "");
  }

  const Machine &machine;
};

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
  Labeller labeller(machine);
  for (auto [id, state] : llvm::enumerate(machine.states)) {
    llvm::SmallMapVector<StateId, llvm::SmallVector<const Edge *>, 4> arrows;
    for (const Edge &edge : state.edges)
      arrows[edge.target].push_back(&edge);
    for (const auto &[target, edges] : arrows)
      out += fmt::format("  s{} -> s{} [label=\"{}\"{}]\n", id, target, labeller.label(edges),
                         llvm::any_of(edges, std::mem_fn(&Edge::sweep)) ? ", color=blue3, penwidth=2" : "");
  }
  return out + "}\n";
}

} // namespace tmc::ir
