// The format of a course at Nanjing University: headers such as `#Q = {a,b}`, and rules `state reads writes moves
// next`.
#include "frontend/dialects/nju/Nju.h"

#include "frontend/Dialects.h"
#include "frontend/MachineBuilder.h"
#include "frontend/Roster.h"
#include "ir/Limits.h"

#include <llvm/ADT/StringExtras.h>

namespace tmc::frontend {
namespace {

constexpr StringRef commentMarker = ";", wildcard = "*", moves = "l*r";
constexpr StringRef headerNames[] = {"Q", "S", "G", "q0", "B", "F", "N"};
enum Header : uint8_t { States, InputSymbols, TapeSymbols, Start, Blank, Finals, Tapes };
enum Field : uint8_t { Current, Reads, Writes, Moves, Next, FieldCount };

using Headers = std::array<std::optional<StringRef>, std::size(headerNames)>;

std::optional<Header> headerOf(StringRef line) {
  if (!line.consume_front("#") || !line.contains('='))
    return std::nullopt;
  StringRef name = line.split('=').first.trim();
  // The oldest files call the tape symbols T.
  const StringRef *known = llvm::find(headerNames, name == "T" ? "G" : name);
  return known == std::end(headerNames) ? std::nullopt : std::optional(Header(known - headerNames));
}

/// The first pass, since headers may follow the rules. It counts the rules too.
Headers readHeaders(StringRef text, Diagnostics &diagnostics) {
  Headers headers;
  for (size_t rules = 0; !text.empty();) {
    StringRef line = takeCode(text, commentMarker);
    std::optional<Header> header = headerOf(line);
    if (!header) {
      if (!line.empty() && ++rules > ir::limits::rules)
        diagnostics.pastLimit(diagnostics.locate(line), ir::limits::rules, "rules");
      continue;
    }
    StringRef value = line.substr(line.find('=') + 1).ltrim();
    if (auto earlier = std::exchange(headers[*header], value); earlier && *earlier != value) {
      diagnostics.warning(Warning::Repeated, *earlier,
                          fmt::format("'#{}' is given twice; this one loses", headerNames[*header]));
      diagnostics.note(diagnostics.locate(value), "the last one wins");
    }
  }
  return headers;
}

StringRef blankOf(const Headers &headers, Diagnostics &diagnostics) {
  StringRef blank = headers[Blank].value_or("_");
  if (!isOneCharacter(blank) || blank == wildcard)
    diagnostics.fatal(diagnostics.locate(blank),
                      "expected one character other than '*' as the blank, found " + quoted(blank));
  return blank;
}

class Parser {
public:
  Parser(StringRef text, const Options &options, Diagnostics &diagnostics)
      : options(options), diagnostics(diagnostics), headers(readHeaders(text, diagnostics)),
        builder(diagnostics, blankOf(headers, diagnostics), ir::Verdict::Reject, OnConflict::FirstWins) {}

  ir::Machine parse(StringRef text);

private:
  void applyHeaders();
  void forEachMember(Header header, llvm::function_ref<void(StringRef)> visit);
  void readRule(StringRef line);
  bool checkField(StringRef field, StringRef what);
  StateId state(StringRef name);
  Symbol symbol(StringRef spelling);

  const Options &options;
  Diagnostics &diagnostics;
  Headers headers;
  MachineBuilder builder;
  Roster states{"state", "'#Q'", diagnostics}, symbols{"symbol", "'#G'", diagnostics};
};

ir::Machine Parser::parse(StringRef text) {
  applyHeaders();
  while (!text.empty())
    if (StringRef line = takeCode(text, commentMarker); !line.empty() && !headerOf(line))
      readRule(line);
  if (!headers[Start] && !options.start && !diagnostics.hasErrors())
    diagnostics.error(0, "expected a line '#q0 = STATE' that names the start state");
  if (diagnostics.hasErrors())
    return {};
  if (!headers[Finals] && options.accept.empty())
    diagnostics.warning(Warning::Verdict, 0, "there is no line '#F = {STATES}', so every run rejects");

  // Which states need a twin depends on where runs start.
  if (auto start = options.start ? builder.findState(*options.start) : std::nullopt)
    builder.machine.start = *start;
  ir::Machine machine = builder.finish(options.ties);
  nju::breakTies(machine, options.ties, diagnostics);
  if (!machine.states.empty())
    nju::rememberAcceptance(machine, diagnostics);
  return machine;
}

void Parser::applyHeaders() {
  if (std::optional<StringRef> tapes = headers[Tapes])
    builder.readTapes(*tapes, diagnostics.locate(*tapes));
  forEachMember(States, [&](StringRef name) {
    builder.state(name, diagnostics.locate(name));
    states.add(name);
  });
  forEachMember(TapeSymbols, [&](StringRef spelling) { symbols.add(spelling); });
  if (std::optional<StringRef> start = headers[Start]) {
    if (splitWords(*start, 2).size() == 1)
      builder.machine.start = state(*start);
    else
      diagnostics.error(*start, "expected the name of one state, found " + quoted(*start));
  }
  forEachMember(Finals, [&](StringRef name) {
    StateId id = state(name);
    builder.machine.states[id].verdict = ir::Verdict::Accept;
  });
}

void Parser::forEachMember(Header header, llvm::function_ref<void(StringRef)> visit) {
  if (!headers[header])
    return;
  StringRef set = *headers[header];
  if (!set.consume_front("{") || !set.consume_back("}"))
    return diagnostics.error(*headers[header], "expected a set between '{' and '}', found " + quoted(*headers[header]));
  // No name holds white space, so a missing comma leaves no doubt.
  for (StringRef members : llvm::split(set, ','))
    for (StringRef member = takeWord(members); !member.empty(); member = takeWord(members))
      visit(member);
}

void Parser::readRule(StringRef line) {
  auto words = splitWords(line, FieldCount + 1);
  if (line.starts_with("#") && (words.size() != FieldCount || words[1] == "="))
    return diagnostics.error(line, "expected a header '#Q', '#S', '#G', '#q0', '#B', '#F' or '#N' and '=', found " +
                                       quoted(words[0]) + "; a comment starts with ';'");
  if (words.size() > FieldCount)
    return diagnostics.error(words.back(), "expected the end of the rule, found " + quoted(words.back()));
  if (words.size() < FieldCount)
    return diagnostics.error(
        line, fmt::format("expected the 5 fields 'state reads writes moves next', found {}", words.size()));
  if (!checkField(words[Reads], "read") || !checkField(words[Writes], "write") || !checkField(words[Moves], "move"))
    return;

  ir::Edge edge{.location = diagnostics.locate(line)};
  size_t known = builder.machine.states.size();
  StateId from = builder.declareState(words[Current], edge.location);
  if (from == known)
    states.expect(words[Current], edge.location);
  uint32_t wildcards = 0;
  while (!words[Reads].empty()) {
    StringRef read = takeCharacter(words[Reads]), write = takeCharacter(words[Writes]);
    StringRef move = takeCharacter(words[Moves]);
    if (!moves.contains(move))
      return diagnostics.error(move, "expected the move 'l', 'r' or '*', found " + quoted(move));
    ir::Action &action = edge.actions.emplace_back();
    action.read = read == wildcard ? SymbolSet::any() : SymbolSet::of(symbol(read));
    if (write != wildcard)
      action.write = {symbol(write)};
    action.move = {static_cast<int32_t>(moves.find(move)) - 1};
    wildcards += read == wildcard;
  }
  edge.target = state(words[Next]);
  builder.addRule(from, edge, wildcards);
}

bool Parser::checkField(StringRef field, StringRef what) {
  size_t length = field.size() - llvm::count_if(field, isContinuationByte), tapes = builder.machine.tapes;
  if (length != tapes)
    diagnostics.error(field, fmt::format("expected {} to {}, one for each tape, found {}{}", tapes, what, quoted(field),
                                         headers[Tapes] ? "" : "; '#N' gives the number of tapes"));
  return length == tapes;
}

StateId Parser::state(StringRef name) {
  if (auto known = builder.findState(name))
    return *known;
  states.expect(name, diagnostics.locate(name));
  return builder.state(name, diagnostics.locate(name));
}

Symbol Parser::symbol(StringRef spelling) {
  size_t known = builder.machine.symbols.size();
  Symbol number = builder.symbol(spelling, diagnostics.locate(spelling));
  if (number == known)
    symbols.expect(spelling, diagnostics.locate(spelling));
  return number;
}

} // namespace

int scoreNju(StringRef text) {
  size_t headers = 0, lines = 0, rules = 0;
  while (!text.empty()) {
    StringRef line = takeCode(text, commentMarker);
    headers += headerOf(line).has_value();
    if (line.empty() || line.starts_with("#"))
      continue;
    auto words = splitWords(line, FieldCount + 1);
    ++lines;
    rules += words.size() == FieldCount && words[Moves].find_first_not_of("lr*LR") == StringRef::npos;
  }
  // To other dialects the headers are comments, so their own rules outweigh them.
  constexpr int headersAlone = 60;
  return headers == 0 ? 0 : 2 * rules > lines || lines == 0 ? unmistakable : headers > 2 ? headersAlone : 0;
}

ir::Machine parseNju(StringRef text, const Options &options, Diagnostics &diagnostics) {
  ir::Machine machine = Parser(text, options, diagnostics).parse(text);
  // A name that is not in `#Q` has had its warning.
  for (ir::State &state : machine.states)
    state.declared = true;
  return machine;
}

} // namespace tmc::frontend
