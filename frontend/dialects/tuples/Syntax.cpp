#include "frontend/dialects/tuples/Syntax.h"

#include "frontend/Hints.h"
#include "ir/Limits.h"
#include "ir/Unicode.h"

#include <llvm/ADT/StringExtras.h>

namespace tmc::frontend::tuples {
namespace {

constexpr const char *fieldNames[] = {"a state", "a symbol to read", "the next state", "a symbol to write", "a move"};

/// The first of the characters that no backslash escapes, or else the size of the text.
template <char... Characters>
size_t findUnescaped(StringRef text) {
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\\') [[unlikely]]
      ++i;
    else if (((text[i] == Characters) || ...))
      return i;
  }
  return text.size();
}

size_t findBracket(StringRef text) { return findUnescaped<'[', ']', '{', '}'>(text); }

/// Drops the white space around a field, but not an escaped space.
StringRef trimField(StringRef field) {
  field = ltrim(field);
  StringRef trimmed = rtrim(field);
  size_t backslashes = trimmed.ends_with("\\") ? trimmed.size() - trimmed.rtrim('\\').size() : 0;
  return field.take_front(trimmed.size() + backslashes % 2);
}

char32_t takeSymbol(StringRef &text) {
  bool escaped = text.consume_front("\\");
  char32_t character = firstCharacter(takeCharacter(text));
  if (!escaped && (character == '-' || character == '\t'))
    return blankCharacter;
  return character < 0x80 ? llvm::toUpper(character) : ir::toUpper(character);
}

std::string parseNameText(StringRef text) {
  if (llvm::all_of(text, llvm::isAlnum))
    return text.upper();
  std::string name;
  while (!text.empty()) {
    bool isSpace = llvm::isSpace(text[0]) || text.starts_with("\\ ");
    char32_t symbol = takeSymbol(text);
    name += isSpace ? " " : spellInName(symbol);
  }
  return name;
}

/// Each step reports what is wrong with a tuple and returns false.
class Parser {
public:
  explicit Parser(Diagnostics &diagnostics) : diagnostics(diagnostics) {}

  void parseLine(StringRef line, llvm::function_ref<void(Tuple &)> visit);

private:
  bool parseFields(StringRef body, Tuple &tuple);
  bool parseField(StringRef text, FieldName name, Field &field);
  bool parseList(StringRef text, Field &field);
  bool takeRange(StringRef &text, std::u32string &list);
  bool checkMoves(StringRef text, const Field &field);
  bool fail(StringRef piece, StringRef message) {
    diagnostics.error(piece, message);
    return false;
  }

  Diagnostics &diagnostics;
};

void Parser::parseLine(StringRef line, llvm::function_ref<void(Tuple &)> visit) {
  for (line = ltrim(line); !line.empty() && line[0] != '#'; line = ltrim(line)) {
    Tuple tuple{.location = diagnostics.locate(line), .breakpoint = line.consume_front("!")};
    line = ltrim(line);
    StringRef opening = line;
    if (!line.consume_front("("))
      return diagnostics.error(line, "expected '(' or a comment, found " +
                                         (line.empty() ? "the end of the line" : quoted(takeWord(opening))));
    size_t end = findUnescaped<'(', ')'>(line);
    if (end == line.size())
      return diagnostics.error(opening, "this tuple has no ')' on its line");
    if (line[end] == '(')
      return diagnostics.error(line.substr(end), "expected ')', found '('; as a symbol it is written '\\('");
    if (parseFields(line.take_front(end), tuple))
      visit(tuple);
    line = line.substr(end + 1);
  }
}

bool Parser::parseFields(StringRef body, Tuple &tuple) {
  StringRef texts[FieldCount];
  for (int name = From; name < FieldCount; ++name) {
    size_t end = findUnescaped<','>(body);
    texts[name] = trimField(body.take_front(end));
    body = body.substr(end);
    if (name == Move && !body.empty())
      return fail(body, "expected ')' after five fields, found ','; as a symbol it is written '\\,'");
    if (name != Move && !body.consume_front(","))
      return fail(body, fmt::format("expected ',' and {}, found ')'", fieldNames[name + 1]));
  }
  bool valid = true;
  for (int name = From; name < FieldCount; ++name)
    valid &= parseField(texts[name], FieldName(name), tuple.fields[name]);
  return valid && checkMoves(texts[Move], tuple.fields[Move]);
}

bool Parser::parseField(StringRef text, FieldName name, Field &field) {
  field.location = diagnostics.locate(text);
  bool isState = name == From || name == To;
  if (text.empty())
    return fail(text, fmt::format("expected {}, found nothing{}", fieldNames[name],
                                  name == Read || name == Write ? "; the blank is written '-'" : ""));
  size_t open = findBracket(text);
  if (open == text.size()) {
    if (isState)
      field.prefix = parseNameText(text);
    return isState || parseList(text, field);
  }

  char bracket = text[open];
  if (bracket == ']' || bracket == '}')
    return fail(text.substr(open), fmt::format("'{0}' closes no class; as a symbol it is written '\\{0}'", bracket));
  field.group = bracket == '[' ? Square : Curly;
  StringRef closing = bracket == '[' ? "]" : "}", after = text.substr(open + 1);
  StringRef list = after.take_front(findBracket(after));
  after = after.substr(list.size());
  if (!after.consume_front(closing))
    return fail(after, fmt::format("expected '{}' to close the class, found {}", closing,
                                   after.empty() ? "the end of the field" : quoted(after.take_front())));
  if (size_t another = findBracket(after); another < after.size())
    return fail(after.substr(another), "a field holds at most one class");
  if (!isState && (open > 0 || !after.empty()))
    return fail(open > 0 ? text : after, "only a state name may have text around its class");
  if (list.empty())
    return fail(text.substr(open), "this class is empty");
  field.prefix = parseNameText(text.take_front(open));
  field.suffix = parseNameText(after);
  return parseList(list, field);
}

bool Parser::parseList(StringRef text, Field &field) {
  field.excludes = text.consume_front("^");
  while (!text.empty()) {
    if (field.list.size() > ir::limits::rules)
      diagnostics.pastLimit(field.location, ir::limits::rules, "rules");
    if (text[0] == '^')
      return fail(text, "'^' excludes only at the start of a list; as a symbol it is written '\\^'");
    if (llvm::isSpace(text[0]))
      diagnostics.warning(Warning::Reading, text, "a space inside a list is read as the blank, which is written '-'");
    else if (auto hint = llvm::isASCII(text[0]) ? std::nullopt : lookalikeHint(text))
      diagnostics.warning(Warning::Reading, text, "this is read as a symbol: " + *hint);
    if (!takeRange(text, field.list))
      field.list += takeSymbol(text);
  }
  return true;
}

/// Returns false, and takes nothing, if the text does not start with a range.
bool Parser::takeRange(StringRef &text, std::u32string &list) {
  if (text.size() < StringRef("a..b").size())
    return false;
  StringRef rest = text;
  char32_t first = takeSymbol(rest);
  if (!rest.consume_front("..") || rest.empty())
    return false;
  char32_t last = takeSymbol(rest);
  if (first == '.' && last == '.')
    return false;
  StringRef range = text.drop_back(rest.size());
  size_t from = symbolOrder.find(first), to = symbolOrder.find(last);
  if (from == std::u32string_view::npos || to == std::u32string_view::npos) {
    diagnostics.warning(Warning::Reading, range, quoted(range) + " is no range, so its dots are read as symbols");
    return false;
  }
  auto both = [&](bool (*is)(char)) { return is(char(first)) && is(char(last)); };
  if (from > to)
    diagnostics.warning(Warning::Reading, range, fmt::format("the range {} runs backwards", quoted(range)));
  else if (!both(llvm::isDigit) && !both(llvm::isAlpha))
    diagnostics.warning(Warning::Reading, range,
                        fmt::format("the range {} is neither of digits nor of letters", quoted(range)));
  for (; from != to; from += from < to ? 1 : -1)
    list += symbolOrder[from];
  list += last;
  text = rest;
  return true;
}

bool Parser::checkMoves(StringRef text, const Field &field) {
  return (!field.excludes && field.list.find_first_not_of(U"<> ") == std::u32string::npos) ||
         fail(text, "expected the move '<', '>' or '-', found " + quoted(text));
}

} // namespace

std::string spellInName(char32_t symbol) {
  return ir::encodeUtf8(symbol == blankCharacter ? U'-' : symbol == U'-' ? char32_t{hyphenInName} : symbol);
}

void forEachTuple(StringRef text, Diagnostics &diagnostics, llvm::function_ref<void(Tuple &)> visit) {
  Parser parser(diagnostics);
  while (!text.empty())
    parser.parseLine(takeLine(text), visit);
}

} // namespace tmc::frontend::tuples
