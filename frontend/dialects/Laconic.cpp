// What the Laconic compiler writes: a line `name:` for each state, then a line `read -> next; move; write` a symbol.
#include "frontend/Dialects.h"
#include "frontend/MachineBuilder.h"

#include <llvm/ADT/StringExtras.h>

namespace tmc::frontend {
namespace {

constexpr StringRef arrow = "->", startMark = "START", errorName = "ERROR", moves = "L-R";
/// Of .tm2 and .tm4 files, the blank first.
constexpr StringRef twoSymbols = "ab", fourSymbols = "_1HE";

constexpr std::pair<StringRef, ir::Verdict> endings[] = {
    {"HALT", ir::Verdict::Halt},     {"OUT", ir::Verdict::Halt},       {"ACCEPT", ir::Verdict::Accept},
    {"REJECT", ir::Verdict::Reject}, {errorName, ir::Verdict::Reject},
};

bool isCount(StringRef line) { return line.consume_front("States:") && parseCount(line.ltrim()); }

/// The first symbol read that belongs to either alphabet decides.
StringRef alphabetOf(StringRef text) {
  while (!text.empty())
    if (StringRef read = takeLine(text).split(arrow).first.trim(); read.size() == 1)
      for (StringRef alphabet : {twoSymbols, fourSymbols})
        if (alphabet.contains(read))
          return alphabet;
  return twoSymbols;
}

class Parser {
public:
  Parser(StringRef alphabet, Diagnostics &diagnostics)
      : alphabet(alphabet), diagnostics(diagnostics),
        builder(diagnostics, alphabet.take_front(), ir::Verdict::Reject, OnConflict::LastWins) {
    for (const char &spelling : alphabet)
      builder.symbol({&spelling, 1}, ir::nowhere);
  }

  ir::Machine parse(StringRef text, const Options &options);

private:
  void readHead(StringRef head);
  void readRule(StringRef line);
  std::optional<Symbol> symbol(StringRef spelling);
  void completeStates();

  StringRef alphabet;
  Diagnostics &diagnostics;
  MachineBuilder builder;
  std::optional<StateId> current;
  std::optional<Location> start;
};

ir::Machine Parser::parse(StringRef text, const Options &options) {
  while (!text.empty()) {
    StringRef line = trim(takeLine(text));
    if (line.empty() || (!current && isCount(line)))
      continue;
    if (line.contains(arrow))
      readRule(line);
    else if (line.ends_with(":"))
      readHead(line.drop_back());
    else
      diagnostics.error(line, "expected 'name:' or 'read -> next; move; write', found " + quoted(line));
  }
  if (!start && !options.start && !diagnostics.hasErrors())
    diagnostics.error(0, "no state is written 'START name:'; mark one, or name one with --start");
  if (diagnostics.hasErrors())
    return {};
  completeStates();
  return builder.finish(options.ties);
}

void Parser::readHead(StringRef head) {
  auto words = splitWords(head, 3);
  bool starts = words.size() == 2 && words[0] == startMark;
  StringRef name = words.empty() ? head : words.back();
  current = builder.declareState(name, diagnostics.locate(name));
  if (words.size() != 1 && !starts)
    return diagnostics.error(head, "expected one name, or 'START' and a name, before ':'; found " + quoted(head));
  if (llvm::is_contained(llvm::make_first_range(endings), name))
    return diagnostics.error(name, quoted(name) + " ends the run, and has no block");
  if (!starts)
    return;
  if (start && builder.machine.start != *current) {
    diagnostics.error(head, "a second state is marked 'START'");
    diagnostics.note(*start, "the first is here");
  }
  start = diagnostics.locate(head);
  builder.machine.start = *current;
}

void Parser::readRule(StringRef line) {
  if (!current)
    diagnostics.fatal(diagnostics.locate(line), "expected a line 'name:' before the first rule");
  auto [condition, effect] = line.split(arrow);
  auto fields = splitFields(effect, ';', 4);
  if (fields.size() != 3 || fields[0].empty())
    return diagnostics.error(line.substr(condition.size()), "expected 'next; move; write' after '->'");
  StringRef next = fields[0], move = fields[1];
  std::optional<Symbol> read = symbol(trim(condition));
  if (move.size() != 1 || !moves.contains(move))
    return diagnostics.error(move, "expected the move 'L', 'R' or '-', found " + quoted(move));
  std::optional<Symbol> write = symbol(fields[2]);
  if (!read || !write)
    return;
  ir::Action action{SymbolSet::of(*read), {*write}, {static_cast<int32_t>(moves.find(move)) - 1}};
  builder.addRule(*current, {{action}, builder.state(next, diagnostics.locate(next)), diagnostics.locate(line)});
}

std::optional<Symbol> Parser::symbol(StringRef spelling) {
  if (spelling.size() == 1 && alphabet.contains(spelling))
    return alphabet.find(spelling);
  diagnostics.error(spelling,
                    fmt::format("expected the symbol {}, found {}",
                                alphabet == twoSymbols ? "'a' or 'b'" : "'_', '1', 'H' or 'E'", quoted(spelling)));
  return std::nullopt;
}

/// Whatever has no line is a step to ERROR.
void Parser::completeStates() {
  StateId error = builder.state(errorName, ir::nowhere);
  std::vector<ir::State> &states = builder.machine.states;
  for (StateId id = 0; id < states.size(); ++id)
    if (states[id].declared)
      builder.addRule(id, {{{SymbolSet::any(), {}, {0}}}, error, states[id].location}, /*tier=*/1);
  for (auto [name, verdict] : endings)
    if (auto id = builder.findState(name)) {
      states[*id].declared = true;
      states[*id].verdict = verdict;
    }
  for (const ir::State &state : states)
    if (!state.declared)
      diagnostics.error(state.location,
                        fmt::format("state {} has no block{}", quoted(state.name), builder.suggestState(state.name)));
}

} // namespace

int scoreLaconic(StringRef text) {
  bool hasMark = false;
  int percent = percentOfLines(text, "", [&](StringRef line) {
    bool isRule = ltrim(line.drop_front()).starts_with(arrow) && line.contains(';');
    hasMark |= isRule || (line.starts_with("START ") && line.ends_with(":"));
    return isRule || isCount(line) || line.ends_with(":");
  });
  // Its states may have the names that are another dialect's marks.
  return !hasMark ? 0 : percent > 50 ? unmistakable + 1 : percent;
}

ir::Machine parseLaconic(StringRef text, const Options &options, Diagnostics &diagnostics) {
  return Parser(alphabetOf(text), diagnostics).parse(text, options);
}

} // namespace tmc::frontend
