// The format of morphett.info/turing: a line is `state read write move next`, and `*` is a wildcard.
#include "frontend/Dialects.h"
#include "frontend/Excerpt.h"
#include "frontend/Hints.h"
#include "frontend/Json.h"
#include "frontend/MachineBuilder.h"

#include <llvm/ADT/StringExtras.h>

namespace tmc::frontend {
namespace {

constexpr StringRef wildcard = "*", commentMarker = ";", startName = "0";
enum Field : uint8_t { Current, Read, Write, Move, Next, Breakpoint };
enum Tier : uint8_t { OwnSymbol, OwnWildcard, SharedSymbol, SharedWildcard };

using Words = llvm::SmallVector<StringRef, 8>;

Words fieldsOf(StringRef line) { return splitWords(line, Breakpoint + 2); }

std::optional<int32_t> direction(StringRef word) {
  constexpr StringRef moves = "l*r";
  const char *move = word.size() == 1 ? llvm::find(moves, llvm::toLower(word.front())) : moves.end();
  return move == moves.end() ? std::nullopt : std::optional<int32_t>(move - moves.begin() - 1);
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

constexpr StringRef acceptName = "halt-accept", rejectName = "halt-reject";

/// The name with a verdict that this one was probably meant to be.
std::optional<StringRef> intendedVerdict(StringRef name) {
  for (StringRef verdict : {acceptName, rejectName}) {
    StringRef word = verdict.split('-').second;
    if (name.equals_insensitive(verdict))
      return std::nullopt;
    if (name.equals_insensitive(word) || (halts(name) && name.contains_insensitive(word.take_front(3))))
      return verdict;
  }
  return nearestName(name, {acceptName, rejectName});
}

/// Such as `start: q0` or `#blank = _`.
bool isForeignHeader(StringRef line) {
  constexpr StringRef keys[] = {"start",  "init",  "initial", "q0",    "accept",
                                "reject", "final", "finals",  "blank", "states"};
  size_t separator = line.find_first_of(":=");
  return separator != StringRef::npos && llvm::is_contained(keys, line.take_front(separator).trim("# \t").lower());
}

/// Nearly any text has a line that is a rule, and the others would only be skipped.
void requireLikeness(StringRef text, Diagnostics &diagnostics) {
  constexpr StringRef advice = "so the file is not read as morphett; --dialect morphett skips such lines";
  size_t rules = 0, skipped = 0;
  bool hasStart = false;
  std::optional<Fault> first;
  while (!text.empty()) {
    StringRef line = takeCode(text, commentMarker);
    Words words = fieldsOf(line);
    if (words.empty())
      continue;
    std::optional<Fault> fault = findFault(words);
    if (fault && isForeignHeader(line))
      diagnostics.fatal(diagnostics.locate(words[0]), "this is a header of another format, " + advice.str());
    ++(fault ? skipped : rules);
    hasStart |= !fault && (words[Current] == startName || words[Current] == wildcard);
    if (!first)
      first = std::move(fault);
  }
  if (first && rules > 0 && (skipped > rules || (skipped == rules && !hasStart)))
    diagnostics.fatal(diagnostics.locate(first->place), fmt::format("{}; {} of {} lines are no rules, {}",
                                                                    first->message, skipped, skipped + rules, advice));
}

class Parser {
public:
  /// `excerpt` holds the text, unless that is the source itself.
  Parser(const Excerpt *excerpt, Diagnostics &diagnostics)
      : excerpt(excerpt), diagnostics(diagnostics),
        builder(diagnostics, "_", ir::Verdict::NoRule, OnConflict::LastWins) {}

  ir::Machine parse(StringRef text, StringRef start, const Options &options);

private:
  void skip(const Fault &fault);
  void readRule(const Words &words);
  void readOwnInput(StringRef comment);
  StateId mention(StringRef name, Location location);
  ir::Edge edgeOf(const Words &words, StateId from);
  void addSharedRules();
  void warnOfMissedVerdicts();
  Location locate(StringRef piece) const { return excerpt ? excerpt->locate(piece) : diagnostics.locate(piece); }

  const Excerpt *excerpt;
  Diagnostics &diagnostics;
  MachineBuilder builder;
  /// The lines of the state `*`.
  std::deque<StringRef> shared;
  /// The states with a rule for `*`, which leaves the shared rules nothing.
  llvm::DenseSet<StateId> complete;
  bool hasOwnInput = false;
};

ir::Machine Parser::parse(StringRef text, StringRef start, const Options &options) {
  while (!text.empty()) {
    StringRef line = takeLine(text), rule = takeBytes(line, line.find(commentMarker.front()));
    if (!line.empty())
      readOwnInput(line);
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
    machine.start = mention(start, ir::nowhere);
  else if (machine.states.empty())
    builder.state(*options.start, ir::nowhere);
  addSharedRules();
  if (!options.start && !machine.states[machine.start].declared)
    diagnostics.warning(Warning::StartState, machine.states[0].location,
                        fmt::format("the start state {} has no rules; name another with --start", quoted(start)));
  if (options.accept.empty())
    warnOfMissedVerdicts();
  machine.input.blanks = U" ";
  machine.input.headMarker = U'*';
  return builder.finish(options.ties);
}

void Parser::skip(const Fault &fault) {
  diagnostics.warning(Warning::Ignored, locate(fault.place), fault.message + "; the line is skipped");
  for (StringRef rest = fault.place; !rest.empty(); takeCharacter(rest))
    if (auto hint = lookalikeHint(rest))
      return diagnostics.note(locate(rest), *hint);
}

void Parser::readOwnInput(StringRef comment) {
  constexpr StringRef mark = "$INITIAL_TAPE:";
  if (comment.contains(mark) && !std::exchange(hasOwnInput, true))
    builder.machine.input.text = comment.split(mark).second.trim();
}

StateId Parser::mention(StringRef name, Location location) {
  if (!halts(name))
    return builder.state(name, location);
  StateId id = builder.declareState(name, location);
  builder.machine.states[id].verdict = name.equals_insensitive(acceptName)   ? ir::Verdict::Accept
                                       : name.equals_insensitive(rejectName) ? ir::Verdict::Reject
                                                                             : ir::Verdict::Halt;
  return id;
}

void Parser::readRule(const Words &words) {
  Location location = locate(words[Current]);
  if (halts(words[Current])) {
    mention(words[Current], location);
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
  ir::Edge edge{.location = locate(words[Current]), .breakpoint = words.size() > Breakpoint};
  ir::Action &action = edge.actions.emplace_back();
  action.read = words[Read] == wildcard ? SymbolSet::any() : SymbolSet::of(builder.symbol(words[Read], edge.location));
  if (words[Write] != wildcard)
    action.write = {builder.symbol(words[Write], edge.location)};
  action.move = {*direction(words[Move])};
  edge.target = words[Next] == wildcard ? from : mention(words[Next], locate(words[Next]));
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
  builder.expectRules(heirs.size() * shared.size(), locate(shared.back()));
  for (StringRef line : shared) {
    Words words = fieldsOf(line);
    for (StateId id : heirs)
      builder.addRule(id, edgeOf(words, id), words[Read] == wildcard ? SharedWildcard : SharedSymbol);
  }
}

void Parser::warnOfMissedVerdicts() {
  for (const ir::State &state : builder.machine.states)
    if (auto verdict = halts(state.name) || !state.declared ? intendedVerdict(state.name) : std::nullopt)
      diagnostics.warning(Warning::Verdict, state.location,
                          fmt::format("state {} ends the run as '{}'; only {} {}s", quoted(state.name),
                                      halts(state.name) ? "halt" : "no-rule", quoted(*verdict),
                                      verdict->split('-').second));
}

/// The page saves where a run stands. One that has begun is taken back to its start, as by the page's Reset.
ir::Machine parseSaved(StringRef text, Options options, Diagnostics &diagnostics) {
  llvm::BumpPtrAllocator arena;
  Node root = json::readTree(text, arena, diagnostics);
  Entries entries = lastOfEachName(entriesOf(root), diagnostics);
  const Node *program = requireValue(root, entries, "program", diagnostics);
  if (!program)
    return {};
  auto field = [&](StringRef key) {
    const Node *value = valueOf(entries, key);
    return value && !value->isNull() ? value->text() : "";
  };
  bool hasBegun = parseCount(field("steps")) > 0u && valueOf(entries, "initialtape");
  StringRef start = field(hasBegun ? "initialstate" : "state").trim();
  constexpr StringRef semiInfinite = "1", nondeterministic = "2";
  if (field("variant") == nondeterministic && options.ties == Ties::AsInDialect)
    options.ties = Ties::AreAlternatives;
  Excerpt excerpt = Excerpt::ofScalar(program->text(), text, program->location);
  ir::Machine machine = Parser(&excerpt, diagnostics).parse(excerpt.text(), start.empty() ? startName : start, options);

  if (StringRef key = hasBegun ? "initialtape" : "tape"; valueOf(entries, key)) {
    StringRef tape = field(key), rest = tape;
    for (uint64_t head = hasBegun ? 0 : parseCount(field("headposition")).value_or(0); head > 0 && !rest.empty();
         --head)
      takeCharacter(rest);
    machine.input.text = rest.size() == tape.size() ? tape.str() : (tape.drop_back(rest.size()) + "*" + rest).str();
  }
  if (field("variant") == semiInfinite)
    machine.wall = ir::Wall{0, ir::Wall::Stay};
  return machine;
}

bool isSaved(StringRef text) {
  return json::hasMember(text, "program", '"') && text.ltrim().drop_front().ltrim().starts_with("\"");
}

} // namespace

int scoreMorphett(StringRef text) {
  if (isSaved(text))
    return unmistakable;
  int rules = percentOfLines(text, commentMarker, [](StringRef line) { return !findFault(fieldsOf(line)); });
  int nearRules = percentOfLines(text, commentMarker, [](StringRef line) {
    Words words = fieldsOf(line);
    if (words.size() <= Move)
      return false;
    int fitting = isOneCharacter(words[Read]) + isOneCharacter(words[Write]) + direction(words[Move]).has_value();
    return fitting + (words.size() > Next) >= 3;
  });
  if (nearRules < 50)
    return 0;
  // Braces as symbols also suggest tmpp, whose rules never have five words.
  return rules == 100 ? rules + 1 : std::max(rules, nearRules / 4);
}

ir::Machine parseMorphett(StringRef text, const Options &options, Diagnostics &diagnostics) {
  if (isSaved(text))
    return parseSaved(text, options, diagnostics);
  if (options.dialect.empty())
    requireLikeness(text, diagnostics);
  return Parser(nullptr, diagnostics).parse(text, startName, options);
}

} // namespace tmc::frontend
