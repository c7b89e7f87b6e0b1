// The stanza dialect: heads such as `state: scan` in column one, each followed by its indented lines.
#include "frontend/Dialects.h"
#include "frontend/Hints.h"
#include "frontend/Lint.h"
#include "frontend/MachineBuilder.h"
#include "ir/Limits.h"

#include <llvm/ADT/StringExtras.h>

namespace tmc::frontend {
namespace {

enum Stanza : uint8_t { Start, Tapes, Accept, Reject, State, None, Broken };
constexpr StringRef keywords[] = {"start", "tapes", "accept", "reject", "state"};
constexpr StringRef wildcard = ":", punctuation = "!$%&()*+,-./'_";

/// The stanza that a line starts, or None.
Stanza stanzaOf(StringRef line) {
  return line.contains(':') ? Stanza(llvm::find(keywords, rtrim(line.take_front(line.find(':')))) - keywords) : None;
}

/// Exact rules come first, then those with one wildcard, those with one symbol, and the one with wildcards only. In
/// the middle two, the further right the odd one out stands, the earlier the rule.
std::optional<uint32_t> tierOf(llvm::ArrayRef<StringRef> reads) {
  size_t tapes = reads.size(), wildcards = llvm::count(reads, wildcard);
  auto fromRight = [&](bool isWildcard) {
    return std::find_if(reads.rbegin(), reads.rend(),
                        [&](StringRef read) { return (read == wildcard) == isWildcard; }) -
           reads.rbegin();
  };
  if (wildcards == 0)
    return 0;
  if (wildcards == tapes)
    return 1 + 2 * tapes;
  if (wildcards == 1)
    return 1 + fromRight(true);
  if (wildcards == tapes - 1)
    return 1 + tapes + fromRight(false);
  return std::nullopt;
}

class Parser {
public:
  Parser(const Options &options, Diagnostics &diagnostics)
      : options(options), diagnostics(diagnostics), builder(diagnostics, "_", ir::Verdict::NoRule, OnConflict::Error) {}

  ir::Machine parse(StringRef text);

private:
  void parseHead(StringRef line);
  void parseTapes(StringRef value);
  void parseIndented(StringRef line);
  void parseFinalState(StringRef name);
  void parseRule(StringRef line);
  ir::Action parseAction(StringRef read, StringRef write, StringRef move);
  Symbol parseSymbol(StringRef word);
  StringRef checkName(StringRef name);
  void checkCompleteness();

  const Options &options;
  Diagnostics &diagnostics;
  MachineBuilder builder;
  Stanza stanza = None;
  StateId current = 0;
  /// Where each kind of stanza first stands.
  std::optional<Location> heads[None];
};

ir::Machine Parser::parse(StringRef text) {
  while (!text.empty()) {
    StringRef line = takeLine(text);
    line = rtrim(line.take_front(line.find('#')));
    if (line.empty())
      continue;
    if (llvm::isSpace(line[0]))
      parseIndented(ltrim(line));
    else
      parseHead(line);
  }
  checkCompleteness();
  ir::Machine machine = builder.finish(options.ties);
  machine.wall = ir::Wall{0, ir::Wall::Stay};
  machine.input.blanks = U" :";
  for (ir::State &state : machine.states) {
    // A name without a stanza has had its warning.
    state.declared = true;
    if (state.verdict != ir::Verdict::NoRule)
      dropRulesOfFinalState(state, diagnostics);
  }
  return machine;
}

void Parser::parseHead(StringRef line) {
  Stanza previous = std::exchange(stanza, stanzaOf(line));
  if (stanza == None) {
    StringRef word = line.take_until([](char byte) { return byte == ':' || llvm::isSpace(byte); });
    bool isRule = previous == State && splitWords(line, 4).size() == 4;
    stanza = isRule ? State : Broken;
    return diagnostics.error(line, "expected 'start:', 'tapes:', 'accept:', 'reject:' or 'state:', found " +
                                       quoted(splitWords(line, 1)[0]) +
                                       (isRule ? "; a rule must be indented" : didYouMean(word, keywords)));
  }
  if (!heads[stanza]) {
    heads[stanza] = diagnostics.locate(line);
  } else if (stanza != State) {
    diagnostics.error(line, fmt::format("a second '{}:' stanza", keywords[stanza]));
    diagnostics.note(*heads[stanza], stanza == Accept || stanza == Reject
                                         ? "list further states under this one, each on an indented line"
                                         : "the first is here");
  }

  StringRef value = ltrim(line.substr(line.find(':') + 1));
  if (stanza == Tapes)
    parseTapes(value);
  else if (stanza == Start)
    builder.machine.start = builder.state(checkName(value), diagnostics.locate(value));
  else if (stanza == State)
    current = builder.declareState(checkName(value), diagnostics.locate(value));
  else if (!value.empty())
    parseFinalState(value);
}

void Parser::parseTapes(StringRef value) {
  // Without the right count, every rule would be reported.
  builder.readTapes(value, diagnostics.locate(value));
  if (heads[State])
    diagnostics.fatal(*heads[Tapes], "'tapes:' must come before the first 'state:'");
}

void Parser::parseIndented(StringRef line) {
  if (stanza == Broken)
    return;
  if (stanzaOf(line) != None) {
    diagnostics.error(line, "the head of a stanza must start in column one");
    parseHead(line);
  } else if (stanza == State) {
    parseRule(line);
  } else if (stanza == Accept || stanza == Reject) {
    parseFinalState(line);
  } else {
    diagnostics.error(line, "an indented line must follow 'state:', 'accept:' or 'reject:'");
    stanza = Broken;
  }
}

void Parser::parseFinalState(StringRef name) {
  StateId id = builder.declareState(checkName(name), diagnostics.locate(name));
  ir::Verdict &verdict = builder.machine.states[id].verdict;
  if (verdict != ir::Verdict::Accept)
    verdict = stanza == Accept ? ir::Verdict::Accept : ir::Verdict::Reject;
}

void Parser::parseRule(StringRef line) {
  size_t tapes = builder.machine.tapes, expected = 3 * tapes + 1;
  auto words = splitWords(line, 4 * ir::limits::tapes);
  if (words.size() != expected)
    return diagnostics.error(line, fmt::format("expected {0} fields ({1} to read, {1} to write, {1} to move, and the "
                                               "next state), found {2}",
                                               expected, tapes, words.size()));
  ir::Edge edge{.location = diagnostics.locate(line)};
  for (size_t tape = 0; tape < tapes; ++tape) {
    StringRef move = words[2 * tapes + tape];
    edge.actions.push_back(parseAction(words[tape], words[tapes + tape], move));
    edge.prints |= llvm::isUpper(move[0]);
  }
  edge.target = builder.state(checkName(words.back()), diagnostics.locate(words.back()));
  auto reads = llvm::ArrayRef(words).take_front(tapes);
  if (auto tier = tierOf(reads))
    builder.addRule(current, edge, *tier);
  else
    diagnostics.error(line, fmt::format("expected 0, 1, {} or {} wildcards among the symbols read, found {}", tapes - 1,
                                        tapes, llvm::count(reads, wildcard)));
}

ir::Action Parser::parseAction(StringRef read, StringRef write, StringRef move) {
  ir::Action action{read == wildcard ? SymbolSet::any() : SymbolSet::of(parseSymbol(read))};
  if (write != wildcard)
    action.write = {parseSymbol(write)};
  action.move = {move.equals_insensitive("r") - move.equals_insensitive("l")};
  if (!action.moves() && !move.equals_insensitive("n"))
    diagnostics.error(move, "expected the action 'l', 'r' or 'n', found " + quoted(move));
  return action;
}

Symbol Parser::parseSymbol(StringRef word) {
  if (!isOneCharacter(word))
    diagnostics.error(word, "expected a symbol of one character, found " + quoted(word));
  else if (!isAlphanumeric(firstCharacter(word)) && !punctuation.contains(word))
    diagnostics.error(
        word, fmt::format("expected a letter, a digit or one of {} as a symbol, found {}", punctuation, quoted(word)));
  return builder.symbol(word, diagnostics.locate(word));
}

StringRef Parser::checkName(StringRef name) {
  StringRef rest = name;
  while (rest.starts_with("_") || isAlphanumeric(firstCharacter(rest)))
    takeCharacter(rest);
  if (name.empty() || !rest.empty())
    diagnostics.error(rest, "expected one state name of letters, digits and '_', found " +
                                (name.empty() ? "nothing" : quoted(name)));
  return name;
}

void Parser::checkCompleteness() {
  // A stanza that seems to be missing may be the one with the mistake.
  if (diagnostics.hasErrors())
    return;
  if (!heads[Start] && !options.start)
    return diagnostics.error(0, "the machine has no 'start:' stanza");
  for (Stanza kind : {Accept, Reject})
    if (!heads[kind])
      diagnostics.warning(Warning::Verdict, 0, fmt::format("the machine has no '{}:' stanza", keywords[kind]));
  for (const ir::State &state : builder.machine.states)
    if (!state.declared && diagnostics.shows(Warning::Undeclared))
      diagnostics.warning(Warning::Undeclared, state.location,
                          fmt::format("state {} has no stanza, and neither accepts nor rejects{}", quoted(state.name),
                                      builder.suggestState(state.name)));
}

} // namespace

int scoreStanza(StringRef text) {
  constexpr int scorePerKind = 40, possible = 60;
  using Seen = std::array<bool, None + 1>;
  // The second also has the heads that are indented or capitalised.
  Seen seen = {}, nearlySeen = {};
  while (!text.empty()) {
    StringRef line = takeLine(text);
    seen[stanzaOf(line)] = true;
    nearlySeen[stanzaOf(ltrim(line).lower())] = true;
  }
  // Other dialects have `accept:` as well.
  auto kinds = [](const Seen &heads) { return heads[Start] + heads[Tapes] + heads[Reject] + 2 * heads[State]; };
  if (kinds(seen) > 2)
    return unmistakable;
  return kinds(seen) > 0 ? scorePerKind * (kinds(seen) + seen[Accept]) : kinds(nearlySeen) > 2 ? possible : 0;
}

ir::Machine parseStanza(StringRef text, const Options &options, Diagnostics &diagnostics) {
  return Parser(options, diagnostics).parse(text);
}

} // namespace tmc::frontend
