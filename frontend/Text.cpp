#include "frontend/Text.h"

#include "ir/Unicode.h"

#include <fmt/core.h>
#include <llvm/Support/MathExtras.h>
#include <utf8proc.h>

namespace tmc::frontend {
namespace {

bool isInvisible(char32_t character) {
  auto category = utf8proc_category(character);
  return category == UTF8PROC_CATEGORY_CC || category == UTF8PROC_CATEGORY_CF || category == UTF8PROC_CATEGORY_ZL ||
         category == UTF8PROC_CATEGORY_ZP;
}

} // namespace

StringRef takeCode(StringRef &text, StringRef commentMarker) {
  StringRef line = takeLine(text);
  bool mayHaveComment = !commentMarker.empty() && line.contains(commentMarker.front());
  return trim(mayHaveComment ? line.split(commentMarker).first : line);
}

llvm::SmallVector<StringRef, 8> splitWords(StringRef text, size_t limit) {
  llvm::SmallVector<StringRef, 8> words;
  for (StringRef word = takeWord(text); !word.empty() && words.size() < limit; word = takeWord(text))
    words.push_back(word);
  return words;
}

llvm::SmallVector<StringRef, 8> splitFields(StringRef text, char separator, size_t limit) {
  llvm::SmallVector<StringRef, 8> fields;
  size_t start = 0;
  for (size_t end = 0; end < text.size() && fields.size() + 1 < limit; ++end)
    if (text[end] == separator)
      fields.push_back(trim(text.slice(std::exchange(start, end + 1), end)));
  fields.push_back(trim(text.substr(start)));
  return fields;
}

char32_t firstCharacter(StringRef text) {
  if (!text.empty() && llvm::isASCII(text.front()))
    return text.front();
  utf8proc_int32_t character = 0;
  auto bytes = utf8proc_iterate(text.bytes_begin(), text.size(), &character);
  return bytes < 0 ? U'\ufffd' : bytes == 0 ? 0 : character;
}

bool isAlphanumeric(char32_t character) {
  if (character < 0x80)
    return llvm::isAlnum(character);
  auto category = utf8proc_category(character);
  return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NO;
}

std::string upperCased(StringRef text) {
  if (llvm::isASCII(text))
    return text.upper();
  std::string upper;
  while (!text.empty())
    upper += ir::encodeUtf8(ir::toUpper(firstCharacter(takeCharacter(text))));
  return upper;
}

std::optional<uint64_t> parseCount(StringRef digits) {
  if (digits.empty())
    return std::nullopt;
  uint64_t count = 0;
  for (char digit : digits) {
    if (!llvm::isDigit(digit))
      return std::nullopt;
    count = llvm::SaturatingMultiplyAdd<uint64_t>(count, 10, digit - '0');
  }
  return count;
}

std::string printable(StringRef text) {
  std::string shown;
  while (!text.empty()) {
    char32_t character = firstCharacter(takeCharacter(text));
    shown += isInvisible(character) ? fmt::format("<U+{:04X}>", uint32_t{character}) : ir::encodeUtf8(character);
  }
  return shown;
}

std::string quoted(StringRef text) {
  constexpr int longest = 60;
  StringRef rest = text;
  for (int i = 0; i < longest; ++i)
    takeCharacter(rest);
  const char *quote = text == "'" ? "\"" : "'";
  return quote + printable(text.drop_back(rest.size())) + (rest.empty() ? "" : "...") + quote;
}

int percentOfLines(StringRef text, StringRef commentMarker, llvm::function_ref<bool(StringRef)> fit) {
  size_t lines = 0, fitting = 0;
  while (!text.empty()) {
    StringRef line = takeCode(text, commentMarker);
    if (line.empty())
      continue;
    ++lines;
    fitting += fit(line);
  }
  return lines ? (100 * fitting + lines - 1) / lines : 0;
}

} // namespace tmc::frontend
