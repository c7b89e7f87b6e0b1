#include "ir/text/Tokens.h"

#include "ir/Unicode.h"
#include "ir/text/Syntax.h"

#include <fmt/format.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/ConvertUTF.h>

namespace tmc::ir {

using llvm::StringRef;

Tokens::Tokens(StringRef line, Location start) : rest(line), end(start + line.size()) { advance(0); }

void Tokens::advance(size_t bytes) {
  while (bytes < rest.size() && llvm::isSpace(rest[bytes]))
    ++bytes;
  rest = rest.drop_front(bytes);
  if (rest.starts_with("#")) {
    end = location();
    rest = {};
  }
}

StringRef Tokens::peekWord() const { return rest.take_front(syntax::wordLength(rest)); }

bool Tokens::takeWhole(StringRef token) {
  if (peekWord().size() > token.size())
    return false;
  advance(token.size());
  return true;
}

void Tokens::expect(StringRef token) {
  if (!accept(token))
    expected("'" + token.str() + "'");
}

void Tokens::expectEnd() const {
  if (!atEnd())
    expected("the end of the line");
}

void Tokens::expected(StringRef what) const {
  std::string found = "the end of the line";
  if (StringRef word = peekWord(); !word.empty())
    found = syntax::cite(word);
  else if (!atEnd())
    found = syntax::cite(rest.take_front(rest.starts_with("->") ? 2 : llvm::getNumBytesForUTF8(rest[0])));
  throw Problem{location(), fmt::format("expected {}, found {}", what.str(), found)};
}

std::string Tokens::text(StringRef what) {
  if (rest.starts_with("\""))
    return string();
  StringRef word = peekWord();
  if (word.empty())
    expected(what);
  if (syntax::isReserved(word))
    throw Problem{location(), fmt::format("'{0}' is a keyword; as {1}, write \"{0}\"", word.str(), what.str())};
  advance(word.size());
  return word.str();
}

std::string Tokens::string() {
  Location start = location();
  rest = rest.drop_front();
  std::string value;
  while (!rest.starts_with("\"")) {
    if (rest.empty())
      throw Problem{start, "this string does not end on its line"};
    StringRef plain = rest.take_until([](char byte) { return byte == '"' || byte == '\\'; });
    rest = rest.drop_front(plain.size());
    value += plain.empty() ? escapeSequence() : plain.str();
  }
  advance(1);
  return value;
}

std::string Tokens::escapeSequence() {
  Location start = location();
  for (auto [escape, meaning] : {std::pair{"\\\\", "\\"}, {"\\\"", "\""}, {"\\n", "\n"}, {"\\t", "\t"}})
    if (rest.consume_front(escape))
      return meaning;
  uint32_t code = 0;
  if (!rest.consume_front("\\u{") || rest.consumeInteger(16, code) || !rest.consume_front("}"))
    throw Problem{start, R"(expected one of the escapes \\, \", \n, \t and \u{HEX})"};
  if (!syntax::isCharacter(code))
    throw Problem{start, fmt::format("U+{:04X} is no Unicode character", code)};
  return encodeUtf8(code);
}

std::optional<size_t> Tokens::acceptOneOf(llvm::ArrayRef<std::string_view> words) {
  for (size_t index = 0; index < words.size(); ++index)
    if (accept(words[index]))
      return index;
  return std::nullopt;
}

size_t Tokens::oneOf(llvm::ArrayRef<std::string_view> words) {
  if (auto index = acceptOneOf(words))
    return *index;
  expected(fmt::format("'{}' or '{}'", fmt::join(words.drop_back(), "', '"), words.back()));
}

} // namespace tmc::ir
