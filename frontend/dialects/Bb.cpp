// The bbchallenge text format: `1RB1LB_1LA1RZ` is a row for each state, and in it a rule for each digit.
#include "frontend/Dialects.h"
#include "frontend/MachineBuilder.h"

#include <llvm/ADT/StringExtras.h>

namespace tmc::frontend {
namespace {

constexpr size_t mostRows = 26, mostDigits = 10, ruleLength = 3;
constexpr StringRef undefinedRule = "---";

bool isStateLetter(char letter) { return letter >= 'A' && letter <= 'Z'; }

bool isRule(StringRef rule) {
  return rule.size() == ruleLength && llvm::isDigit(rule[0]) && (rule[1] == 'L' || rule[1] == 'R') &&
         isStateLetter(rule[2]);
}

/// Anything else ends a machine, so that it may stand in quotes, in a CSV row or in a URL.
bool canBeInMachine(char byte) { return llvm::isAlnum(byte) || byte == '_' || byte == '-' || !llvm::isASCII(byte); }

/// The first word of the line that resembles a machine; empty if there is none.
StringRef findMachine(StringRef line) {
  // Among other words, a lone rule is more likely a word such as 3RD.
  if (isRule(line.trim()))
    return line.trim();
  while (!line.empty()) {
    line = line.drop_until(canBeInMachine);
    StringRef word = line.take_while(canBeInMachine);
    if (resemblesBusyBeaver(word))
      return word;
    line = line.substr(word.size());
  }
  return line;
}

/// A `#` starts a comment, except before a number, as in `#2`.
StringRef withoutComment(StringRef line) {
  size_t end = line.find('#');
  while (end < line.size() - 1 && llvm::isDigit(line[end + 1]) &&
         !resemblesBusyBeaver(line.substr(end + 1).take_while(canBeInMachine)))
    end = line.find('#', end + 1);
  return line.take_front(end);
}

StringRef selectMachine(StringRef text, const Options &options, Diagnostics &diagnostics) {
  uint64_t count = 0;
  StringRef selected, selectedLine, second;
  for (StringRef rest = text; !rest.empty();) {
    StringRef line = withoutComment(takeLine(rest)), word = findMachine(line);
    if (word.empty())
      continue;
    if (++count == options.select.value_or(1))
      std::tie(selected, selectedLine) = std::pair(word, line);
    if (count == 2)
      second = word;
  }
  if (count == 0)
    diagnostics.fatal(0, "expected a machine such as 1RB1LB_1LA1RZ");
  if (count > 1 && !options.select)
    diagnostics.fatal(diagnostics.locate(second),
                      fmt::format("the file lists {} machines; choose one with --select", count));
  if (selected.empty())
    diagnostics.fatal(ir::nowhere, fmt::format("--select {}: expected a number from 1 to {}", *options.select, count));
  StringRef another = findMachine(selectedLine.substr(selected.end() - selectedLine.begin()));
  if (!another.empty() && !selected.contains('_'))
    diagnostics.fatal(diagnostics.locate(another), "expected one machine on this line; its rows are joined by '_'");
  if (another.contains('_') && another != selected)
    diagnostics.warning(Warning::Ignored, another, "this machine is ignored: only the first on a line counts");
  return selected;
}

class Parser {
public:
  explicit Parser(Diagnostics &diagnostics)
      : diagnostics(diagnostics), builder(diagnostics, "0", ir::Verdict::Halt, OnConflict::Error) {}

  ir::Machine parse(StringRef word);

private:
  bool checkRules(StringRef row);
  void addRow(StateId state, StringRef row);

  Diagnostics &diagnostics;
  MachineBuilder builder;
  llvm::SmallVector<StringRef> rows;
};

ir::Machine Parser::parse(StringRef word) {
  word.split(rows, '_', mostRows);
  if (rows.size() > mostRows)
    diagnostics.fatal(diagnostics.locate(rows.back()), "more than 26 rows; states are the letters A to Z");
  if (llvm::count_if(rows, [&](StringRef row) { return !checkRules(row); }))
    return {};
  size_t digits = rows[0].size() / ruleLength;
  if (digits > mostDigits)
    diagnostics.fatal(diagnostics.locate(rows[0]), "more than 10 rules in a row; symbols are the digits 0 to 9");

  for (size_t digit = 0; digit < digits; ++digit)
    builder.symbol(std::to_string(digit), ir::nowhere);
  for (auto [state, row] : llvm::enumerate(rows))
    builder.declareState(std::string(1, 'A' + state), diagnostics.locate(row));
  for (auto [state, row] : llvm::enumerate(rows)) {
    if (row.size() == rows[0].size())
      addRow(state, row);
    else
      diagnostics.error(
          row, fmt::format("expected {} rules as in the first row, found {}", digits, row.size() / ruleLength));
  }
  return builder.finish();
}

bool Parser::checkRules(StringRef row) {
  do {
    StringRef rest = row;
    for (size_t i = 0; i < ruleLength; ++i)
      takeCharacter(rest);
    StringRef rule = row.drop_back(rest.size());
    if (!isRule(rule) && rule != undefinedRule) {
      diagnostics.error(rule, "expected a digit, L or R, and a capital letter, or '---'; found " +
                                  (rule.empty() ? "an empty row" : quoted(rule)));
      return false;
    }
    row = rest;
  } while (!row.empty());
  return true;
}

void Parser::addRow(StateId state, StringRef row) {
  size_t digits = row.size() / ruleLength;
  for (Symbol read = 0; read < digits; ++read) {
    StringRef rule = row.substr(read * ruleLength, ruleLength);
    Location location = diagnostics.locate(rule);
    bool isUndefined = rule == undefinedRule;
    if (isUndefined)
      rule = "1RZ";
    else if (size_t(rule[0] - '0') >= digits)
      diagnostics.error(location,
                        fmt::format("writes {}, but the rows have rules only for 0 to {}", rule[0], digits - 1));
    // With 26 rows Z is an ordinary state, and an undefined rule must halt all the same.
    StateId target = isUndefined && rows.size() == mostRows ? builder.addState("Z", location)
                                                            : builder.declareState(rule.substr(2), location);
    ir::Action action{SymbolSet::of(read), {builder.symbol(rule.take_front(), location)}, {rule[1] == 'L' ? -1 : 1}};
    builder.addRule(state, {.actions = {action}, .target = target, .location = location});
  }
}

} // namespace

bool resemblesBusyBeaver(StringRef word) {
  std::string upper = word.take_front(1000).upper();
  size_t rules = 0, undefined = StringRef(upper).count(undefinedRule);
  for (size_t i = 0; i < upper.size(); ++i)
    rules += isRule(StringRef(upper).substr(i, ruleLength));
  size_t joints = StringRef(upper).count('_');
  // Half of it will do, so that a machine with a mistake is still found.
  return 2 * ruleLength * (rules + undefined) + joints >= upper.size() &&
         (joints > 0 ? rules + undefined > 0 : rules > 0 && upper.size() > ruleLength + 1);
}

int scoreBb(StringRef text) {
  int percent = percentOfLines(text, "#", [](StringRef line) { return !findMachine(line).empty(); });
  // To other dialects `#2` starts a comment as well.
  while (percent == 0 && !text.empty())
    percent = !findMachine(withoutComment(takeLine(text))).empty();
  return percent;
}

ir::Machine parseBb(StringRef text, const Options &options, Diagnostics &diagnostics) {
  return Parser(diagnostics).parse(selectMachine(text, options, diagnostics));
}

} // namespace tmc::frontend
