// The bbchallenge text format: `1RB1LB_1LA1RZ` is a row for each state, and in it a rule for each digit.
#include "frontend/Dialects.h"
#include "frontend/MachineBuilder.h"
#include "frontend/dialects/BbSpelling.h"

namespace tmc::frontend {
namespace {

using namespace bb;

/// A bbchallenge address may also give a machine's number, which means nothing without the site's database.
bool isAddress(StringRef text) { return text.contains("bbchallenge.org/") && splitWords(text, 2).size() == 1; }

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
    diagnostics.fatal(0, isAddress(text) ? "this address does not spell its machine, as in 1RB1LB_1LA1RZ"
                                         : "expected a machine such as 1RB1LB_1LA1RZ");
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
  using Row = llvm::ArrayRef<StringRef>;

  bool checkRules(Row row);
  void explainRows(StringRef word);
  void addRow(StateId state, Row row);

  Diagnostics &diagnostics;
  MachineBuilder builder;
  Rows rows;
};

ir::Machine Parser::parse(StringRef word) {
  rows = cutIntoRows(word);
  if (rows.rules.size() > mostRows)
    diagnostics.fatal(diagnostics.locate(rows.rules[mostRows][0]), "more than 26 rows; states are the letters A to Z");
  if (llvm::count_if(rows.rules, [&](Row row) { return !checkRules(row); }))
    return {};
  size_t digits = rows.rules[0].size();
  if (digits > mostDigits)
    diagnostics.fatal(diagnostics.locate(word), "more than 10 rules in a row; symbols are the digits 0 to 9");
  explainRows(word);

  // A state that has no rule for a character would seem to halt on it.
  builder.machine.input.namedOnly = true;
  for (size_t digit = 0; digit < digits; ++digit)
    builder.symbol(std::to_string(digit), ir::nowhere);
  for (auto [state, row] : llvm::enumerate(rows.rules))
    builder.declareState(std::string(1, 'A' + state), diagnostics.locate(row[0]));
  for (auto [state, row] : llvm::enumerate(rows.rules)) {
    if (row.size() == digits)
      addRow(state, row);
    else
      diagnostics.error(row[0], fmt::format("expected {} rules as in the first row, found {}", digits, row.size()));
  }
  return builder.finish();
}

bool Parser::checkRules(Row row) {
  const auto *wrong = llvm::find_if(row, [](StringRef rule) { return !isRule(rule) && !isUndefined(rule); });
  if (wrong != row.end())
    diagnostics.error(*wrong, "expected a digit, L or R, and a capital letter, or '---'; found " +
                                  (wrong->empty() ? "an empty row" : quoted(*wrong)));
  return wrong == row.end();
}

void Parser::explainRows(StringRef word) {
  if (rows.areInferred)
    diagnostics.remark(diagnostics.locate(word), "nothing separates the rows; read as " + standardSpelling(rows));
  else if (rows.rules.size() == 1 && word.contains('B'))
    diagnostics.remark(diagnostics.locate(word), "read as a single row, so that state B halts; join rows with '_'");
}

void Parser::addRow(StateId state, Row row) {
  size_t digits = row.size();
  for (Symbol read = 0; read < digits; ++read) {
    StringRef rule = row[read];
    Location location = diagnostics.locate(rule);
    bool isMissing = isUndefined(rule);
    if (isMissing)
      rule = "1RZ";
    else if (size_t(rule[0] - '0') >= digits)
      diagnostics.error(location,
                        fmt::format("writes {}, but the rows have rules only for 0 to {}", rule[0], digits - 1));
    // With 26 rows Z is an ordinary state, and an undefined rule must halt all the same.
    StateId target = isMissing && rows.rules.size() == mostRows ? builder.addState("Z", location)
                                                                : builder.declareState(rule.substr(2), location);
    ir::Action action{SymbolSet::of(read), {builder.symbol(rule.take_front(), location)}, {rule[1] == 'L' ? -1 : 1}};
    builder.addRule(state, {.actions = {action}, .target = target, .location = location});
  }
}

} // namespace

int scoreBb(StringRef sample) {
  int percent = percentOfLines(sample, "#", [](StringRef line) { return !findMachine(line).empty(); });
  // To other dialects `#2` starts a comment as well.
  for (StringRef text = sample; percent == 0 && !text.empty();)
    percent = !findMachine(withoutComment(takeLine(text))).empty();
  return percent > 0 ? percent : isAddress(sample);
}

ir::Machine parseBb(StringRef text, const Options &options, Diagnostics &diagnostics) {
  return Parser(diagnostics).parse(selectMachine(text, options, diagnostics));
}

} // namespace tmc::frontend
