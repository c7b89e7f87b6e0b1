#include "frontend/dialects/BbSpelling.h"

#include <llvm/ADT/StringExtras.h>

namespace tmc::frontend::bb {
namespace {

constexpr StringRef dots = "...", separators = " \t;_";

bool isStateLetter(char letter) { return letter >= 'A' && letter <= 'Z'; }
bool isMove(char letter) { return letter == 'L' || letter == 'R'; }
bool isRuleOrUndefined(StringRef piece) { return isRule(piece) || isUndefined(piece); }

/// Anything else ends a machine, so that it may stand in quotes, in a CSV row or in a URL.
bool canBeInMachine(char byte) { return llvm::isAlnum(byte) || byte == '_' || byte == '-' || !llvm::isASCII(byte); }

StringRef spanning(StringRef first, StringRef last) { return {first.begin(), size_t(last.end() - first.begin())}; }

bool resemblesMachine(StringRef word) {
  std::string text = word.take_front(1000).upper();
  StringRef upper = text;
  size_t rules = 0, undefined = upper.count(undefinedRule) + upper.count(dots), joints = upper.count('_');
  for (size_t i = 0; i < upper.size(); ++i)
    rules += isRule(upper.substr(i, ruleLength));
  // Half of it will do, so that a machine with a mistake is still found.
  return 2 * ruleLength * (rules + undefined) + joints >= upper.size() &&
         (joints > 0 ? rules + upper.count(undefinedRule) > 0 : rules > 0 && upper.size() > ruleLength + 1);
}

/// The word that the text starts with. Dots belong to it where a rule may stand.
StringRef leadingWord(StringRef text, bool spansRows = true) {
  for (size_t size = 0;; size += dots.size()) {
    size +=
        text.substr(size).take_while([&](char byte) { return byte == '_' ? spansRows : canBeInMachine(byte); }).size();
    StringRef word = text.take_front(size);
    if (!text.substr(size).starts_with(dots) ||
        !(word.empty() || word.ends_with("_") || isRuleOrUndefined(word.take_back(ruleLength))))
      return word;
  }
}

/// Dots that make the first or the last row too long are an ellipsis.
StringRef withoutEllipsis(StringRef word) {
  size_t first = word.split('_').first.size(), last = word.rsplit('_').second.size();
  if (word.contains('_') ? last > first : word.size() == 2 * ruleLength)
    word.consume_back(dots);
  else if (last > 0 && first > last)
    word.consume_front(dots);
  return word;
}

/// A rule, or one with a slip in it.
bool resemblesRule(StringRef piece) {
  if (piece.size() < ruleLength - 1 || piece.size() > ruleLength + 1)
    return false;
  return isUndefined(piece) || piece.find_first_not_of('-') == StringRef::npos ||
         llvm::isDigit(piece[0]) + isMove(llvm::toUpper(piece[1])) + isStateLetter(piece.back()) >= 2;
}

/// `1RB 1LB  1LA 1RZ`, from its first rule. What cannot be a rule is part of it if a rule follows.
StringRef spacedRules(StringRef text) {
  StringRef first = text.take_front(ruleLength), last = first;
  size_t strays = 0, rules = isRule(first);
  for (StringRef rest = text.substr(ruleLength); strays < 2 && !rest.empty() && separators.contains(rest.front());) {
    rest = rest.ltrim(separators);
    StringRef piece = leadingWord(rest, /*spansRows=*/false);
    bool fits = strays == 0 ? resemblesRule(piece) : isRule(piece) && !rest.substr(ruleLength).starts_with("_");
    if (piece.size() > ruleLength + 1 && last.size() == spanning(first, last).size())
      break;
    rest = rest.substr(piece.size());
    strays = fits ? 0 : strays + 1;
    last = fits ? piece : last;
    rules += fits && isRule(piece);
    if (rules == 0)
      break;
  }
  return last.begin() != first.begin() && rules > 0 ? spanning(first, last) : StringRef();
}

/// `1RB1LB; 1LA1RZ`, from its first row.
StringRef withFurtherRows(StringRef first, StringRef rest) {
  for (StringRef last = first;;) {
    StringRef gap = rest.take_front(rest.find_first_not_of(separators)), row = leadingWord(rest.substr(gap.size()));
    bool isRow = resemblesMachine(row) || isUndefined(row.take_front(ruleLength));
    if (gap.empty() || gap == " " || !isRow || row.contains('_') || row.size() <= ruleLength)
      return spanning(first, last);
    last = row;
    rest = rest.substr(gap.size() + row.size());
  }
}

void appendRules(StringRef text, llvm::SmallVector<StringRef> &row) {
  do {
    StringRef start = text;
    for (size_t i = 0; i < ruleLength; ++i)
      takeCharacter(text);
    row.push_back(start.drop_back(text.size()));
  } while (!text.empty() && row.size() <= mostRows * mostDigits);
}

/// A single row that names state B is several, if it can be cut into rows with a rule for each digit that it writes.
void inferRows(Rows &rows) {
  llvm::SmallVector<StringRef> all = rows.rules.front();
  size_t digits = 1;
  for (StringRef rule : all)
    digits = std::max<size_t>(digits, isRule(rule) ? rule[0] - '0' + 1 : 0);
  if (llvm::none_of(all, [](StringRef rule) { return rule.ends_with("B"); }) || all.size() <= digits ||
      all.size() % digits != 0)
    return;
  rows = {.areInferred = true};
  for (auto *first = all.begin(); first != all.end(); first += digits)
    rows.rules.emplace_back(first, first + digits);
}

} // namespace

bool isRule(StringRef rule) {
  return rule.size() == ruleLength && llvm::isDigit(rule[0]) && isMove(rule[1]) && isStateLetter(rule[2]);
}

StringRef withoutComment(StringRef line) {
  size_t end = line.find('#');
  while (end < line.size() - 1 && llvm::isDigit(line[end + 1]) &&
         !isRule(line.substr(end + 1).take_front(ruleLength)) &&
         !resemblesMachine(line.substr(end + 1).take_while(canBeInMachine)))
    end = line.find('#', end + 1);
  return line.take_front(end);
}

StringRef findMachine(StringRef line) {
  // Among other words, a lone rule is more likely a word such as 3RD.
  if (isRule(trim(line)))
    return trim(line);
  while (!line.empty()) {
    StringRef word = leadingWord(line), rest = line.substr(std::max<size_t>(word.size(), 1));
    if (isRuleOrUndefined(word)) {
      if (StringRef spaced = spacedRules(line); !spaced.empty())
        return spaced;
    } else if (word.size() > ruleLength && resemblesMachine(word)) {
      return word.contains('_') ? withoutEllipsis(word) : withFurtherRows(word, rest);
    }
    line = rest;
  }
  return line;
}

bool spellsMachine(StringRef argument) {
  if (argument.contains("bbchallenge.org/"))
    return true;
  bool hasExtension = argument.count('.') != dots.size() * argument.count(dots);
  return !hasExtension && !argument.contains('/') &&
         (resemblesMachine(argument) || (argument.size() > ruleLength && findMachine(argument) == argument.trim()));
}

Rows cutIntoRows(StringRef machine) {
  Rows rows;
  bool isSpaced = machine.find_first_of(" \t;") != StringRef::npos;
  rows.rules.emplace_back();
  while (rows.rules.size() <= mostRows && rows.rules.back().size() <= mostRows * mostDigits) {
    StringRef piece = machine.take_front(machine.find_first_of(separators));
    appendRules(piece, rows.rules.back());
    machine = machine.substr(piece.size());
    if (machine.empty())
      break;
    StringRef gap = machine.take_front(isSpaced ? machine.find_first_not_of(separators) : 1);
    machine = machine.substr(gap.size());
    if (gap != " ")
      rows.rules.emplace_back();
  }
  if (rows.rules.back().empty())
    rows.rules.back().push_back(machine);
  if (rows.rules.size() == 1)
    inferRows(rows);
  return rows;
}

std::string standardSpelling(const Rows &rows) {
  std::string text;
  for (const auto &row : rows.rules) {
    text += &row == rows.rules.data() ? "" : "_";
    for (StringRef rule : row)
      text += isUndefined(rule) ? undefinedRule : rule.size() == ruleLength ? rule : "?";
  }
  return text;
}

bool isStandard(StringRef machine) {
  size_t width = std::min(machine.find('_'), machine.size()), digits = width / ruleLength;
  if (digits == 0 || digits > mostDigits || width % ruleLength != 0 || (machine.size() + 1) % (width + 1) != 0 ||
      machine.size() > mostRows * (width + 1))
    return false;
  for (size_t row = 0; row < machine.size(); row += width + 1) {
    if (row > 0 && machine[row - 1] != '_')
      return false;
    for (size_t at = row; at < row + width; at += ruleLength)
      if (StringRef rule = machine.substr(at, ruleLength);
          isRule(rule) ? size_t(rule[0] - '0') >= digits : rule != undefinedRule)
        return false;
  }
  return true;
}

} // namespace tmc::frontend::bb
