// The format of morphett.info/turing: a line is `state read write move next`, and `*` is a wildcard.
#include "frontend/Dialects.h"
#include "frontend/Hints.h"
#include "frontend/MachineBuilder.h"

namespace tmc::frontend {
namespace {

constexpr StringRef wildcard = "*", commentMarker = ";", startName = "0";
enum Field : uint8_t { Current, Read, Write, Move, Next, Breakpoint };
enum Tier : uint8_t { OwnSymbol, OwnWildcard, SharedSymbol, SharedWildcard };

using Words = llvm::SmallVector<StringRef, 8>;

Words fieldsOf(StringRef line) { return splitWords(line, Breakpoint + 2); }

std::optional<int32_t> direction(StringRef word) {
  if (word == wildcard)
    return 0;
  if (word.equals_insensitive("l"))
    return -1;
  return word.equals_insensitive("r") ? std::optional(1) : std::nullopt;
}

struct Fault {
  StringRef place;
  std::string message;
};

std::optional<Fault> findFault(const Words &words) {
  if (words.size() <= Next)
    return Fault{words[0], fmt::format("expected the 5 fields 'state read write move next', found {}", words.size())};
  for (StringRef symbol : {words[Read], words[Write]})
    if (!isOneCharacter(symbol))
      return Fault{symbol, "expected one character, found " + quoted(symbol)};
  if (!direction(words[Move]))
    return Fault{words[Move], "expected the move 'l', 'r' or '*', found " + quoted(words[Move])};
  size_t end = Breakpoint + (words.size() > Breakpoint && words[Breakpoint] == "!");
  if (words.size() > end)
    return Fault{words[end], "expected the end of the rule, found " + quoted(words[end])};
  return std::nullopt;
}

bool halts(StringRef name) { return name.starts_with_insensitive("halt"); }

class Parser {
public:
  explicit Parser(Diagnostics &diagnostics)
      : diagnostics(diagnostics), builder(diagnostics, "_", ir::Verdict::NoRule, OnConflict::LastWins) {}

  ir::Machine parse(StringRef text, const Options &options);

private:
  void skip(const Fault &fault);
  void readRule(const Words &words);
  void readOwnInput(StringRef comment);
  StateId mention(StringRef name);
  ir::Edge edgeOf(const Words &words, StateId from);
  void addSharedRules();

  Diagnostics &diagnostics;
  MachineBuilder builder;
  /// The lines of the state `*`.
  std::deque<StringRef> shared;
  /// The states with a rule for `*`, which leaves the shared rules nothing.
  llvm::DenseSet<StateId> complete;
  bool hasOwnInput = false;
};

ir::Machine Parser::parse(StringRef text, const Options &options) {
  while (!text.empty()) {
    auto [rule, comment] = takeLine(text).split(commentMarker);
    readOwnInput(comment);
    Words words = fieldsOf(rule);
    if (words.empty())
      continue;
    if (auto fault = findFault(words))
      skip(*fault);
    else
      readRule(words);
  }
  ir::Machine &machine = builder.machine;
  if (machine.states.empty() && shared.empty())
    diagnostics.fatal(0, "the file holds no rule");
  if (!options.start)
    machine.start = builder.state(startName, ir::nowhere);
  else if (machine.states.empty())
    builder.state(*options.start, ir::nowhere);
  addSharedRules();
  if (!options.start && !machine.states[machine.start].declared)
    diagnostics.warning(Warning::StartState, machine.states[0].location,
                        "the start state '0' has no rules; name another with --start");
  machine.input.blanks = U" ";
  machine.input.headMarker = U'*';
  return builder.finish();
}

void Parser::skip(const Fault &fault) {
  diagnostics.warning(Warning::Ignored, fault.place, fault.message + "; the line is skipped");
  for (StringRef rest = fault.place; !rest.empty(); takeCharacter(rest))
    if (auto hint = lookalikeHint(rest))
      return diagnostics.note(diagnostics.locate(rest), *hint);
}

void Parser::readOwnInput(StringRef comment) {
  constexpr StringRef mark = "$INITIAL_TAPE:";
  if (comment.contains(mark) && !std::exchange(hasOwnInput, true))
    builder.machine.input.text = comment.split(mark).second.trim();
}

StateId Parser::mention(StringRef name) {
  if (!halts(name))
    return builder.state(name, diagnostics.locate(name));
  StateId id = builder.declareState(name, diagnostics.locate(name));
  builder.machine.states[id].verdict = name.equals_insensitive("halt-accept")   ? ir::Verdict::Accept
                                       : name.equals_insensitive("halt-reject") ? ir::Verdict::Reject
                                                                                : ir::Verdict::Halt;
  return id;
}

void Parser::readRule(const Words &words) {
  Location location = diagnostics.locate(words[Current]);
  if (halts(words[Current])) {
    mention(words[Current]);
    return diagnostics.warning(Warning::NoEffect, location,
                               fmt::format("this rule never runs: {} ends the run", quoted(words[Current])));
  }
  if (words[Current] == wildcard) {
    // Its symbols and target are numbered where it stands.
    edgeOf(words, 0);
    builder.expectRules(shared.size() + 1, location);
    shared.emplace_back(words.front().begin(), words.back().end() - words.front().begin());
    return;
  }
  StateId from = builder.declareState(words[Current], location);
  ir::Edge edge = edgeOf(words, from);
  if (edge.isFallback())
    complete.insert(from);
  builder.addRule(from, edge, edge.isFallback() ? OwnWildcard : OwnSymbol);
}

ir::Edge Parser::edgeOf(const Words &words, StateId from) {
  ir::Edge edge{.location = diagnostics.locate(words[Current]), .breakpoint = words.size() > Breakpoint};
  ir::Action &action = edge.actions.emplace_back();
  action.read = words[Read] == wildcard ? SymbolSet::any() : SymbolSet::of(builder.symbol(words[Read], edge.location));
  if (words[Write] != wildcard)
    action.write = {builder.symbol(words[Write], edge.location)};
  action.move = {*direction(words[Move])};
  edge.target = words[Next] == wildcard ? from : mention(words[Next]);
  return edge;
}

void Parser::addSharedRules() {
  if (shared.empty())
    return;
  std::vector<StateId> heirs;
  for (auto [id, state] : llvm::enumerate(builder.machine.states))
    if (!halts(state.name) && !complete.contains(id)) {
      state.declared = true;
      heirs.push_back(id);
    }
  builder.expectRules(heirs.size() * shared.size(), diagnostics.locate(shared.back()));
  for (StringRef line : shared) {
    Words words = fieldsOf(line);
    for (StateId id : heirs)
      builder.addRule(id, edgeOf(words, id), words[Read] == wildcard ? SharedWildcard : SharedSymbol);
  }
}

} // namespace

int scoreMorphett(StringRef text) {
  int rules = percentOfLines(text, commentMarker, [](StringRef line) { return !findFault(fieldsOf(line)); });
  int nearRules = percentOfLines(text, commentMarker, [](StringRef line) {
    Words words = fieldsOf(line);
    if (words.size() <= Move)
      return false;
    int fitting = isOneCharacter(words[Read]) + isOneCharacter(words[Write]) + direction(words[Move]).has_value();
    return fitting + (words.size() > Next) >= 3;
  });
  // Braces as symbols also suggest tmpp, whose rules never have five words.
  return rules == 100 ? rules + 1 : std::max(rules, nearRules / 4);
}

ir::Machine parseMorphett(StringRef text, const Options &options, Diagnostics &diagnostics) {
  return Parser(diagnostics).parse(text, options);
}

} // namespace tmc::frontend
