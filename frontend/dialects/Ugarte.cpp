// The format of turingmachinesimulator.com: a rule is a line of what is read, then a line of what is done.
#include "frontend/Dialects.h"
#include "frontend/Hints.h"
#include "frontend/MachineBuilder.h"
#include "ir/Limits.h"

#include <llvm/ADT/StringExtras.h>

namespace tmc::frontend {
namespace {

constexpr StringRef commentMarker = "//", moves = "<->";
constexpr StringRef keywords[] = {"name", "init", "accept"};
enum Setting : uint8_t { Name, Init, Accept };

using Fields = llvm::SmallVector<StringRef, 8>;

std::string withoutSpaces(StringRef text) {
  std::string kept = text.str();
  std::erase_if(kept, llvm::isSpace);
  return kept;
}

std::optional<Setting> settingOf(StringRef line) {
  if (!line.contains(':'))
    return std::nullopt;
  const StringRef *keyword = llvm::find(keywords, StringRef(withoutSpaces(line.split(':').first)).lower());
  return keyword == std::end(keywords) ? std::nullopt : std::optional(Setting(keyword - keywords));
}

bool isMove(StringRef field) { return field.size() == 1 && moves.contains(field); }

Fields fieldsOf(StringRef line) { return splitFields(line, ',', 2 * ir::limits::tapes + 2); }

/// The first line of the first rule that has both its lines and ends in a move; empty if there is none.
Fields firstWholeRule(StringRef text) {
  for (Fields previous; !text.empty();) {
    StringRef line = takeCode(text, commentMarker);
    if (line.empty() || settingOf(line))
      continue;
    Fields fields = fieldsOf(line);
    if (previous.size() > 1 && fields.size() == 2 * previous.size() - 1 && isMove(fields.back()))
      return previous;
    previous = std::move(fields);
  }
  return {};
}

class Parser {
public:
  Parser(const Options &options, Diagnostics &diagnostics)
      : options(options), diagnostics(diagnostics), builder(diagnostics, "_", ir::Verdict::Reject, OnConflict::Error) {}

  ir::Machine parse(StringRef text);

private:
  void readSetting(Setting setting, StringRef line);
  void fixTapes(const Fields &fields);
  void readHalf(const Fields &fields);
  void requireNoOpenRule();
  void addRule(const Fields &condition, const Fields &effect);
  void applySettings();
  StateId settingState(StringRef field);
  std::string stateName(StringRef field);
  Symbol symbol(StringRef field);

  const Options &options;
  Diagnostics &diagnostics;
  MachineBuilder builder;
  std::optional<StringRef> settings[std::size(keywords)];
  /// The first line of a rule that waits for its second.
  Fields condition;
  /// Until the first rule, 0.
  size_t tapes = 0;
  /// After a line that is neither half, its partner is not worth another error.
  bool isLost = false;
};

ir::Machine Parser::parse(StringRef text) {
  // A slip in the very first line should not put all the other rules in the wrong.
  fixTapes(firstWholeRule(text));
  while (!text.empty()) {
    StringRef line = takeCode(text, commentMarker);
    if (auto setting = settingOf(line))
      readSetting(*setting, line);
    else if (!line.empty())
      readHalf(fieldsOf(line));
  }
  requireNoOpenRule();
  if (!diagnostics.hasErrors())
    applySettings();
  builder.machine.input.blanks = U" ";
  return builder.finish(options.ties);
}

void Parser::readSetting(Setting setting, StringRef line) {
  StringRef value = line.substr(line.find(':') + 1).trim();
  if (settings[setting] && *settings[setting] != value && setting != Name) {
    diagnostics.warning(Warning::Repeated, *settings[setting],
                        fmt::format("'{}:' is given twice; this one loses", keywords[setting]));
    diagnostics.note(diagnostics.locate(value), "the last one wins");
  }
  settings[setting] = value;
}

void Parser::fixTapes(const Fields &fields) {
  if (tapes == 0 && fields.size() > 1) {
    tapes = fields.size() - 1;
    builder.setTapes(tapes, diagnostics.locate(fields[0]));
  }
}

void Parser::readHalf(const Fields &fields) {
  if (StringRef rest = fields[0], word = takeWord(rest);
      fields.size() == 1 && !rest.empty() && llvm::is_contained(keywords, word.lower()))
    return diagnostics.error(rest, "expected ':' after " + quoted(word));
  if (fields.size() == 1 && fields[0].contains(':'))
    return diagnostics.error(fields[0], "expected 'name:', 'init:', 'accept:' or a rule, found " + quoted(fields[0]) +
                                            didYouMean(fields[0].split(':').first.lower(), keywords));
  fixTapes(fields);
  bool wasLost = std::exchange(isLost, false);
  if (tapes > 0 && fields.size() == 1 + tapes) {
    requireNoOpenRule();
    condition = fields;
  } else if (!condition.empty()) {
    if (fields.size() == 1 + 2 * tapes)
      addRule(condition, fields);
    else
      diagnostics.error(fields[0],
                        fmt::format("expected {} fields: the next state, {} to write and {} to move; found {}",
                                    1 + 2 * tapes, tapes, tapes, fields.size()));
    condition.clear();
  } else if (!wasLost) {
    size_t reads = std::max<size_t>(tapes, 1);
    diagnostics.error(fields[0], fmt::format("expected {} fields: a state and {} to read; found {}", 1 + reads, reads,
                                             fields.size()));
    isLost = true;
  }
}

void Parser::requireNoOpenRule() {
  if (!condition.empty())
    diagnostics.error(condition[0], "this rule lacks its second line: the next state, the writes and the moves");
}

void Parser::addRule(const Fields &condition, const Fields &effect) {
  ir::Edge edge{.location = diagnostics.locate(condition[0])};
  StateId from = builder.declareState(stateName(condition[0]), edge.location);
  for (StringRef read : llvm::drop_begin(condition))
    edge.actions.push_back({SymbolSet::of(symbol(read))});
  edge.target = builder.state(stateName(effect[0]), diagnostics.locate(effect[0]));
  for (auto [tape, action] : llvm::enumerate(edge.actions)) {
    action.write = {symbol(effect[1 + tape])};
    StringRef move = effect[1 + tapes + tape];
    if (!isMove(move))
      return diagnostics.error(move, "expected the move '<', '>' or '-', found " + quoted(move));
    action.move = {static_cast<int32_t>(moves.find(move)) - 1};
  }
  if (llvm::all_of(llvm::drop_begin(condition), isOneCharacter))
    builder.addRule(from, edge);
}

std::string Parser::stateName(StringRef field) {
  if (field.empty())
    diagnostics.error(field, "expected the name of a state");
  return withoutSpaces(field);
}

Symbol Parser::symbol(StringRef field) {
  if (isOneCharacter(field))
    return builder.symbol(field, diagnostics.locate(field));
  diagnostics.error(field, field.empty() ? "expected a symbol; the blank is '_'"
                                         : "expected one character, found " + quoted(field));
  return ir::blank;
}

StateId Parser::settingState(StringRef field) {
  std::string name = stateName(field);
  // An accept state seldom has rules of its own, so every state is a candidate, declared or not.
  if (!name.empty() && !builder.findState(name) && diagnostics.shows(Warning::Undeclared))
    diagnostics.warning(Warning::Undeclared, field,
                        "no rule mentions state " + quoted(name) + didYouMean(name, stateNames(builder.machine)));
  return builder.declareState(name, diagnostics.locate(field));
}

void Parser::applySettings() {
  ir::Machine &machine = builder.machine;
  machine.name = settings[Name].value_or("");
  if (settings[Init])
    machine.start = settingState(*settings[Init]);
  else if (!options.start)
    diagnostics.error(0, "expected a line 'init: STATE' that names the start state");
  if (!settings[Accept] && options.accept.empty() && !diagnostics.hasErrors())
    diagnostics.warning(Warning::Verdict, 0, "there is no line 'accept: STATES', so every run rejects");
  for (StringRef field : llvm::split(settings[Accept].value_or(""), ','))
    if (!field.trim().empty()) {
      StateId id = settingState(field.trim());
      machine.states[id].verdict = ir::Verdict::Accept;
    }
}

} // namespace

int scoreUgarte(StringRef text) {
  bool hasInit = false, hasRule = false;
  int percent = percentOfLines(text, commentMarker, [&](StringRef line) {
    auto setting = settingOf(line);
    Fields fields = fieldsOf(line);
    bool isHalf = !setting && fields.size() > 1 && llvm::all_of(llvm::drop_begin(fields), isOneCharacter);
    hasInit |= setting == Init;
    hasRule |= isHalf;
    return setting || isHalf;
  });
  if (percent >= 50 && (hasInit || !firstWholeRule(text).empty()))
    return unmistakable;
  // Characters between commas could also be a tuple that lacks its end.
  return hasInit ? percent : hasRule ? (percent + 1) / 2 : 0;
}

ir::Machine parseUgarte(StringRef text, const Options &options, Diagnostics &diagnostics) {
  return Parser(options, diagnostics).parse(text);
}

} // namespace tmc::frontend
