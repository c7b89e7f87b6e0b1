#include "ir/text/Printer.h"

#include "ir/Unicode.h"
#include "ir/text/Syntax.h"

#include <fmt/format.h>
#include <llvm/ADT/StringMap.h>

namespace tmc::ir {
namespace {

using syntax::quote;
using syntax::spell;

std::string list(llvm::ArrayRef<uint32_t> ids, const std::vector<std::string> &names) {
  std::string text;
  for (uint32_t id : ids)
    text += (text.empty() ? "" : " ") + names[id];
  return "[" + text + "]";
}

std::string position(llvm::ArrayRef<int64_t> coordinates) {
  return coordinates.size() == 1 ? std::to_string(coordinates[0]) : fmt::format("({})", fmt::join(coordinates, ", "));
}

std::string movement(const Move &move) {
  return move.size() == 1 ? std::string(syntax::moves[move[0] + 1]) : position(Position(move.begin(), move.end()));
}

std::string choice(Choice next) {
  std::string kind(syntax::choices[next.kind]);
  return next.kind == Choice::Stuck ? kind : fmt::format("{} {}", kind, next.index);
}

class Printer {
public:
  explicit Printer(const Machine &machine) : machine(machine) {
    for (const std::string &symbol : machine.symbols)
      symbols.push_back(spell(symbol));
    llvm::StringMap<unsigned> uses;
    for (const State &state : machine.states) {
      unsigned use = ++uses[state.name];
      labels.push_back(use == 1 ? spell(state.name) : fmt::format("{}@{}", spell(state.name), use));
    }
  }

  std::string run() {
    printShape();
    printInput();
    printDisplay();
    for (const Region &region : machine.regions)
      line("region {} {}", movement({region.direction}), list(region.states, labels));
    if (machine.lookback)
      line("lookback {}", *machine.lookback);
    line("");
    for (StateId id = 0; id < machine.states.size(); ++id)
      printState(machine.states[id], labels[id]);
    return std::move(out);
  }

private:
  template <typename... Args>
  void line(fmt::format_string<Args...> format, Args &&...args) {
    out += fmt::format(format, std::forward<Args>(args)...);
    out += '\n';
  }

  void printShape() {
    line("{} {}", syntax::magic, machine.isNondeterministic() ? syntax::versionWithSearch : syntax::firstVersion);
    if (!machine.name.empty())
      line("name {}", spell(machine.name));
    if (machine.tapes != 1)
      line("tapes {}", machine.tapes);
    if (machine.dimensions != 1)
      line("dimensions {}", machine.dimensions);
    line("symbols {}", fmt::join(symbols, " "));
    line("start {}", labels[machine.start]);
    if (machine.goal)
      line("search {}", syntax::verdicts[static_cast<size_t>(*machine.goal)]);
    if (machine.wall)
      line("wall {} {}", machine.wall->lastCell, syntax::wallKinds[machine.wall->kind]);
    for (const Fill &fill : machine.fills)
      line("fill {} {} {}", position(fill.low), position(fill.high), symbols[fill.symbol]);
    if (machine.stepLimit)
      line("step-limit {}", *machine.stepLimit);
    for (const Key &key : machine.keys)
      line("key {} {}", spell(key.name), labels[key.state]);
  }

  void printInput() {
    const InputFormat &input = machine.input;
    if (!input.text.empty())
      line("input {}", quote(input.text));
    if (input.namedOnly)
      line("input-named-only");
    if (input.upperCase)
      line("input-upper-case");
    if (!input.blanks.empty())
      line("input-blanks {}", quote(encodeUtf8(input.blanks)));
    if (input.headMarker)
      line("input-head-marker {}", quote(encodeUtf8(*input.headMarker)));
    if (input.terminator)
      line("input-terminator {}", symbols[*input.terminator]);
    if (machine.outputEndsAtBlank)
      line("output-ends-at-blank");
  }

  void printDisplay() {
    const Display &display = machine.display;
    std::vector<std::string> view;
    view.reserve(display.view.size());
    for (const Display::Axis &axis : display.view)
      view.push_back(axis.kind == Display::Axis::Fixed ? std::to_string(axis.coordinate)
                                                       : std::string(syntax::axes[axis.kind - Display::Axis::X]));
    if (!view.empty())
      line("view {}", fmt::join(view, " "));
    if (display.grid)
      line("grid {}", syntax::switches[*display.grid]);
    for (const Display::Color &color : display.colors)
      line("color {}{} 0x{:06x}{}", syntax::colorParts[color.part],
           color.part == Display::Color::Cell ? " " + spell(color.symbol) : "", color.primary,
           color.secondary ? fmt::format(" 0x{:06x}", *color.secondary) : "");
  }

  void printState(const State &state, const std::string &label) {
    out += "state " + label;
    if (state.verdict != Verdict::Halt)
      out += fmt::format(" {}", syntax::verdicts[static_cast<size_t>(state.verdict)]);
    if (state.edges.empty())
      return line("");
    line(" {{");
    for (const Edge &edge : state.edges)
      printEdge(edge, &edge == &state.edges.back());
    for (size_t index = 0; index < state.tests.size(); ++index)
      printTest(state.tests[index], index);
    for (const Cycle &cycle : state.cycles)
      line("  cycle {} -> {} at {} shift {} steps {}", list(cycle.before, symbols), list(cycle.after, symbols),
           cycle.first, cycle.shift, cycle.steps);
    line("}}");
  }

  void printEdge(const Edge &edge, bool isLast) {
    std::string reads, effects;
    for (const Action &action : edge.actions) {
      const char *separator = reads.empty() ? "" : ", ";
      reads += separator + set(action.read);
      effects += separator + (action.keeps() ? "keep" : oneOrList(action.write)) + " " + movement(action.move);
    }
    line("  {}{} -> {} {}{}{}",
         edge.alternative ? "| "
         : edge.sweep     ? "sweep "
                          : "",
         isLast && !edge.alternative && edge.isFallback() ? "else" : reads, effects, labels[edge.target],
         edge.breakpoint ? " break" : "", edge.prints ? " print" : "");
  }

  void printTest(const Test &test, size_t index) {
    std::string cases;
    for (const Test::Case &entry : test.cases)
      cases += fmt::format("{} -> {}, ", set(entry.symbols), choice(entry.next));
    line("  test {} tape {}: {}else -> {}", index, test.tape, cases, choice(test.otherwise));
  }

  std::string oneOrList(llvm::ArrayRef<Symbol> ids) const {
    return ids.size() == 1 ? symbols[ids[0]] : list(ids, symbols);
  }

  std::string set(const SymbolSet &members) const {
    return members.isAny() ? "any" : (members.isComplement() ? "^" : "") + oneOrList(members.listed());
  }

  const Machine &machine;
  std::vector<std::string> symbols, labels;
  std::string out;
};

} // namespace

std::string print(const Machine &machine) { return Printer(machine).run(); }

} // namespace tmc::ir
