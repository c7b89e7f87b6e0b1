#include "frontend/Text.h"

#include "ir/Unicode.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>
#include <utf8proc.h>

namespace tmc::frontend {
namespace {

StringRef take(StringRef &text, size_t bytes) {
  StringRef piece = text.take_front(bytes);
  text = text.substr(piece.size());
  return piece;
}

bool isInvisible(char32_t character) {
  auto category = utf8proc_category(character);
  return category == UTF8PROC_CATEGORY_CC || category == UTF8PROC_CATEGORY_CF || category == UTF8PROC_CATEGORY_ZL ||
         category == UTF8PROC_CATEGORY_ZP;
}

} // namespace

StringRef takeLine(StringRef &text) {
  StringRef line = take(text, text.find('\n'));
  take(text, 1);
  return line;
}

StringRef takeWord(StringRef &text) {
  text = text.drop_while(llvm::isSpace);
  return take(text, llvm::find_if(text, llvm::isSpace) - text.begin());
}

StringRef takeCharacter(StringRef &text) {
  size_t bytes = 1;
  while (bytes < text.size() && isContinuationByte(text[bytes]))
    ++bytes;
  return take(text, bytes);
}

llvm::SmallVector<StringRef, 8> splitWords(StringRef text, size_t limit) {
  llvm::SmallVector<StringRef, 8> words;
  for (StringRef word = takeWord(text); !word.empty() && words.size() < limit; word = takeWord(text))
    words.push_back(word);
  return words;
}

char32_t firstCharacter(StringRef text) {
  utf8proc_int32_t character = 0;
  auto bytes = utf8proc_iterate(text.bytes_begin(), text.size(), &character);
  return bytes < 0 ? U'\ufffd' : bytes == 0 ? 0 : character;
}

bool isOneCharacter(StringRef text) { return !takeCharacter(text).empty() && text.empty(); }

bool isAlphanumeric(char32_t character) {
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
  if (digits.empty() || !llvm::all_of(digits, llvm::isDigit))
    return std::nullopt;
  uint64_t count = 0;
  return digits.getAsInteger(10, count) ? UINT64_MAX : count;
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
    StringRef line = takeLine(text);
    line = (commentMarker.empty() ? line : line.split(commentMarker).first).trim();
    if (line.empty())
      continue;
    ++lines;
    fitting += fit(line);
  }
  return lines ? (100 * fitting + lines - 1) / lines : 0;
}

} // namespace tmc::frontend
