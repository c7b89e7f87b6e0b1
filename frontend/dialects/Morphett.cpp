// The format of morphett.info/turing: a line is `state read write move next`, and `*` is a wildcard.
#include "frontend/Dialects.h"
#include "frontend/Hints.h"
#include "frontend/MachineBuilder.h"

namespace tmc::frontend {
namespace {

constexpr StringRef wildcard = "*", commentMarker = ";", startName = "0";
enum Field : uint8_t { Current, Read, Write, Move, Next, Breakpoint };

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
  /// A rule of the state `*`. Its target is the current state if it `stays`.
  struct SharedRule {
    ir::Edge edge;
    bool stays;
  };

  void skip(const Fault &fault);
  void readRule(const Words &words);
  void readOwnInput(StringRef comment);
  StateId mention(StringRef name);
  void addRule(StateId from, ir::Edge edge, bool isShared);
  void addSharedRules();

  Diagnostics &diagnostics;
  MachineBuilder builder;
  std::vector<SharedRule> shared;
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
  if (!options.start && machine.states[machine.start].edges.empty())
    diagnostics.warning(machine.states[0].location, "the start state '0' has no rules; name another with --start");
  machine.input.blanks = U" ";
  machine.input.headMarker = U'*';
  return builder.finish();
}

void Parser::skip(const Fault &fault) {
  diagnostics.warning(fault.place, fault.message + "; the line is skipped");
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
    return diagnostics.warning(location, fmt::format("this rule never runs: {} ends the run", quoted(words[Current])));
  }
  ir::Action action{.read = SymbolSet::any(), .move = {*direction(words[Move])}};
  if (words[Read] != wildcard)
    action.read = SymbolSet::of(builder.symbol(words[Read], location));
  if (words[Write] != wildcard)
    action.write = {builder.symbol(words[Write], location)};
  bool isShared = words[Current] == wildcard, stays = words[Next] == wildcard;
  StateId from = isShared ? 0 : builder.declareState(words[Current], location);
  ir::Edge edge{{action}, stays ? from : mention(words[Next]), location, words.size() > Breakpoint};
  if (!isShared)
    return addRule(from, std::move(edge), false);
  builder.expectRules(shared.size() + 1, location);
  shared.push_back({std::move(edge), stays});
}

void Parser::addRule(StateId from, ir::Edge edge, bool isShared) {
  // A state's own rules come before the shared ones, and among each a symbol before the wildcard.
  uint32_t tier = 2 * isShared + edge.isFallback();
  builder.addRule(from, std::move(edge), tier);
}

void Parser::addSharedRules() {
  if (shared.empty())
    return;
  std::vector<StateId> heirs;
  for (auto [id, state] : llvm::enumerate(builder.machine.states))
    if (!halts(state.name) && llvm::none_of(state.edges, std::mem_fn(&ir::Edge::isFallback)))
      heirs.push_back(id);
  builder.expectRules(heirs.size() * shared.size(), shared.back().edge.location);
  for (StateId id : heirs) {
    builder.machine.states[id].declared = true;
    for (auto [edge, stays] : shared) {
      edge.target = stays ? id : edge.target;
      addRule(id, std::move(edge), true);
    }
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
