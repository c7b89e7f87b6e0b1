#include "ir/text/Arrows.h"

#include "ir/Unicode.h"
#include "ir/text/Syntax.h"

#include <fmt/format.h>
#include <llvm/ADT/MapVector.h>

#include <map>

namespace tmc::ir {
namespace {

class Labeller {
public:
  explicit Labeller(const Machine &machine) : machine(machine) {}

  /// Edges of one tape that differ only in what they read share a line.
  std::vector<Arrow::Line> label(const State &state, llvm::ArrayRef<uint32_t> edges) const {
    std::vector<Arrow::Line> lines;
    std::vector<std::vector<Symbol>> readByLine;
    std::map<std::string, size_t> shared;
    for (uint32_t edge : edges) {
      const Action &action = state.edges[edge].actions[0];
      std::string text = effects(state.edges[edge]);
      bool merges = machine.tapes == 1 && !action.read.isComplement() && !action.maps();
      size_t index = merges ? shared.try_emplace(text, lines.size()).first->second : lines.size();
      if (index == lines.size()) {
        lines.push_back({std::move(text)});
        readByLine.emplace_back();
      }
      lines[index].edges.push_back(edge);
      if (merges)
        llvm::append_range(readByLine[index], action.read.listed());
    }
    for (auto [line, read] : llvm::zip_equal(lines, readByLine))
      line.text = (read.empty() ? reads(state.edges[line.edges[0]]) : set(SymbolSet::of(read))) + " → " + line.text;
    return lines;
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

} // namespace

std::vector<Arrow> findArrows(const Machine &machine) {
  std::vector<Arrow> arrows;
  for (StateId id = 0; id < machine.states.size(); ++id) {
    const State &state = machine.states[id];
    llvm::SmallMapVector<StateId, llvm::SmallVector<uint32_t>, 4> byTarget;
    for (auto [index, edge] : llvm::enumerate(state.edges))
      byTarget[edge.target].push_back(index);
    for (const auto &[target, edges] : byTarget)
      arrows.push_back({id, target, Labeller(machine).label(state, edges),
                        llvm::any_of(edges, [&](uint32_t edge) { return state.edges[edge].sweep; })});
  }
  return arrows;
}

std::string joinSome(std::vector<std::string> items, std::string_view separator) {
  constexpr size_t mostItems = 24;
  if (items.size() > mostItems) {
    items[mostItems - 1] = fmt::format("… {} more", items.size() - (mostItems - 1));
    items.resize(mostItems);
  }
  return fmt::format("{}", fmt::join(items, separator));
}

} // namespace tmc::ir
