// The enigma dialect: `blank='_'; startState=a; table{ a{ '0': (write:'1', right: b); } b{} }`.
#include "frontend/Dialects.h"
#include "frontend/Hints.h"
#include "frontend/MachineBuilder.h"

#include <llvm/ADT/StringExtras.h>

namespace tmc::frontend {
namespace {

constexpr StringRef punctuation = "{}()[];:=,";
constexpr StringRef keywords[] = {"input", "blank", "startState", "table", "left", "right", "write"};
/// The parts of a file in their order, as indices into `keywords`.
enum Part : uint8_t { Input, Blank, StartState, Table };

struct Token {
  enum Kind : uint8_t { End, Punctuation, Keyword, Name, Character, String, Malformed } kind;
  StringRef text;

  bool is(StringRef spelling) const {
    return std::ranges::equal(text, spelling, [](char a, char b) { return llvm::toLower(a) == llvm::toLower(b); });
  }
  bool opensPartBefore(Part part) const {
    return std::any_of(keywords, keywords + part, [&](StringRef keyword) { return is(keyword); });
  }
  StringRef unquoted() const { return text == "''" ? " " : text.drop_front().drop_back(); }
};

bool endsName(char byte) {
  return !llvm::isAlnum(byte) &&
         (llvm::isSpace(byte) || byte == '\'' || byte == '"' || llvm::is_contained(punctuation, byte));
}

Token scanQuoted(StringRef text) {
  StringRef rest = text.drop_front();
  if (text[0] == '\'' && takeCharacter(rest) != "\n" && rest.consume_front("'"))
    return {Token::Character, text.drop_back(rest.size())};
  size_t end = text.find_first_of(text[0] == '"' ? "\"\n" : "';\n", 1);
  if (end == StringRef::npos || text[end] != text[0])
    return {Token::Malformed, text.take_front(end)};
  return {text[0] == '"' ? Token::String : end == 1 ? Token::Character : Token::Malformed, text.take_front(end + 1)};
}

Token takeToken(StringRef &text) {
  text = ltrim(text);
  Token token{Token::Name, text.take_until(endsName)};
  if (text.empty())
    token.kind = Token::End;
  else if (text[0] == '\'' || text[0] == '"')
    token = scanQuoted(text);
  else if (token.text.empty())
    token = {Token::Punctuation, text.take_front()};
  else if (llvm::any_of(keywords, [&](StringRef keyword) { return token.is(keyword); }))
    token.kind = Token::Keyword;
  text = text.substr(token.text.size());
  return token;
}

/// Thrown once an error is reported, to where parsing can go on.
struct SyntaxError {};

class Parser {
public:
  Parser(StringRef text, Diagnostics &diagnostics) : rest(text), token(takeToken(rest)), diagnostics(diagnostics) {}

  ir::Machine parse(Ties ties);

private:
  std::optional<Token> parseSetting(Part part, Token::Kind kind, StringRef what);
  void expectPart(Part part);
  void parseTable();
  void parseRow();
  void parseTransition(StateId state, StringRef stateName);
  Symbol parseSymbol();
  int32_t parseDirection(StringRef what);
  StateId findRow(StringRef name);

  Token advance() { return std::exchange(token, takeToken(rest)); }
  bool consume(StringRef spelling) { return token.is(spelling) && (advance(), true); }
  void expect(StringRef spelling) {
    if (!consume(spelling))
      fail(quoted(spelling));
  }
  Token expect(Token::Kind kind, StringRef what) {
    if (token.kind != kind)
      fail(what);
    return advance();
  }
  [[noreturn]] void fail(StringRef expected);
  /// Skips past the next `;`, or up to `stop`.
  void skipStatement(StringRef stop);
  /// Runs `parse`, and after an error skips the rest of the statement.
  void recovering(StringRef stop, llvm::function_ref<void()> parse);

  StringRef rest;
  Token token;
  Diagnostics &diagnostics;
  /// Made once the blank is known.
  std::optional<MachineBuilder> builder;
  /// Until all rows are known, the target of an edge is an index into this.
  std::deque<StringRef> targetNames;
  llvm::StringMap<StateId> rowsIgnoringCase;
};

void Parser::fail(StringRef expected) {
  std::string found = token.kind == Token::End ? "the end of the file" : quoted(token.text);
  if (token.kind == Token::Keyword)
    found = "the keyword " + found;
  else if (token.kind == Token::Name)
    found += didYouMean(token.text, keywords);
  else if (token.kind != Token::End && token.kind != Token::Punctuation)
    found = found.substr(1, found.size() - 2);
  diagnostics.error(token.text, fmt::format("expected {}, found {}", expected, found));
  if (token.kind == Token::End)
    throw Abandoned();
  throw SyntaxError();
}

void Parser::recovering(StringRef stop, llvm::function_ref<void()> parse) {
  try {
    parse();
  } catch (const SyntaxError &) {
    skipStatement(stop);
  }
}

void Parser::skipStatement(StringRef stop) {
  while (token.kind != Token::End && !token.is(stop) && !advance().is(";"))
    ;
}

ir::Machine Parser::parse(Ties ties) {
  std::optional<Token> input;
  if (token.is("input") || nearestName(token.text, keywords) == "input")
    input = parseSetting(Input, Token::String, "the input in double quotes");
  auto blank = parseSetting(Blank, Token::Character, "one character in single quotes");
  auto start = parseSetting(StartState, Token::Name, "a state name");
  builder.emplace(diagnostics, blank ? blank->unquoted() : " ", ir::Verdict::Halt, OnConflict::LastWins);
  recovering("}", [&] { parseTable(); });
  if (diagnostics.hasErrors())
    return {};

  ir::Machine &machine = builder->machine;
  machine.input.text = input ? input->unquoted() : "";
  machine.start = findRow(start->text);
  std::vector<StateId> targets;
  targets.reserve(targetNames.size());
  for (StringRef name : targetNames)
    targets.push_back(findRow(name));
  builder->makeEdges();
  for (ir::State &state : machine.states)
    for (ir::Edge &edge : state.edges)
      edge.target = targets[edge.target];
  return builder->finish(ties);
}

std::optional<Token> Parser::parseSetting(Part part, Token::Kind kind, StringRef what) {
  std::optional<Token> value;
  recovering(keywords[part + 1], [&] {
    expectPart(part);
    expect("=");
    value = expect(kind, what);
    expect(";");
  });
  return value;
}

void Parser::expectPart(Part part) {
  while (token.opensPartBefore(part)) {
    diagnostics.error(token.text, quoted(token.text) + " is out of place: the order is input, blank, startState and "
                                                       "table, each once");
    skipStatement(keywords[part]);
  }
  expect(keywords[part]);
}

void Parser::parseTable() {
  expectPart(Table);
  expect("{");
  do {
    try {
      parseRow();
    } catch (const SyntaxError &) {
      while (token.kind != Token::End && !advance().is("}"))
        ;
      if (token.kind == Token::End)
        return;
    }
  } while (!consume("}"));
  expect(Token::End, "the end of the file");
}

void Parser::parseRow() {
  StringRef name = expect(Token::Name, builder->machine.states.empty() ? "a state name" : "a state name or '}'").text;
  StateId state = builder->declareState(name, diagnostics.locate(name));
  expect("{");
  while (!consume("}"))
    recovering("}", [&] { parseTransition(state, name); });
}

void Parser::parseTransition(StateId state, StringRef stateName) {
  Location location = diagnostics.locate(token.text);
  llvm::SmallVector<Symbol> read;
  bool isList = consume("[");
  do
    read.push_back(parseSymbol());
  while (isList && consume(","));
  if (isList && !consume("]"))
    fail("',' or ']'");
  expect(":");

  ir::Action action{SymbolSet::of(read)};
  StringRef target = stateName;
  if (consume("(")) {
    if (consume("write")) {
      expect(":");
      action.write = {parseSymbol()};
      expect(",");
    }
    action.move = {parseDirection(action.keeps() ? "'write', 'left' or 'right'" : "'left' or 'right'")};
    expect(":");
    target = expect(Token::Name, "a state name").text;
    expect(")");
  } else {
    action.move = {parseDirection("'left', 'right' or '('")};
  }
  expect(";");
  builder->addRule(state,
                   {.actions = {std::move(action)}, .target = StateId(targetNames.size()), .location = location});
  targetNames.push_back(target);
}

Symbol Parser::parseSymbol() {
  Token character = expect(Token::Character, "one character in single quotes");
  return builder->symbol(character.unquoted(), diagnostics.locate(character.text));
}

int32_t Parser::parseDirection(StringRef what) {
  if (!token.is("left") && !token.is("right"))
    fail(what);
  return advance().is("left") ? -1 : 1;
}

StateId Parser::findRow(StringRef name) {
  if (auto state = builder->findState(name))
    return *state;
  if (rowsIgnoringCase.empty())
    for (auto [id, state] : llvm::enumerate(builder->machine.states))
      rowsIgnoringCase.try_emplace(upperCased(state.name), id);
  auto [row, isMissing] = rowsIgnoringCase.try_emplace(upperCased(name), 0);
  if (isMissing)
    diagnostics.error(name, fmt::format("state {} has no row{}", quoted(name), builder->suggestState(name)));
  return row->second;
}

} // namespace

int scoreEnigma(StringRef text) {
  constexpr int tokensSampled = 40, likely = 90;
  int marks = 0;
  Token previous = takeToken(text);
  for (int i = 0; i < tokensSampled; ++i) {
    Token token = takeToken(text);
    bool isMark = previous.is("table") ? token.is("{") : previous.opensPartBefore(Table) && token.is("=");
    if (isMark && i == 0)
      return unmistakable;
    marks += isMark;
    previous = token;
  }
  // A single one may stand in another dialect's comment.
  return marks > 1 ? likely : marks;
}

ir::Machine parseEnigma(StringRef text, const Options &options, Diagnostics &diagnostics) {
  return Parser(text, diagnostics).parse(options.ties);
}

} // namespace tmc::frontend
