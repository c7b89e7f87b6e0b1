// Cuts decoded source into lines, words and characters. Each piece points into the source, so it knows its place.
#pragma once

#include <llvm/ADT/STLFunctionalExtras.h>
#include <llvm/ADT/SmallVector.h>
#include <llvm/ADT/StringExtras.h>

#include <optional>
#include <string>

namespace tmc::frontend {

using llvm::StringRef;

inline bool isContinuationByte(char byte) { return (byte & 0xc0) == 0x80; }

/// As the members of StringRef, which fill a table of the white space at every call.
inline StringRef ltrim(StringRef text) {
  while (!text.empty() && llvm::isSpace(text.front()))
    text = text.drop_front();
  return text;
}
inline StringRef rtrim(StringRef text) {
  while (!text.empty() && llvm::isSpace(text.back()))
    text = text.drop_back();
  return text;
}
inline StringRef trim(StringRef text) { return rtrim(ltrim(text)); }

/// Each removes a piece from the front of `text` and returns it; the piece is empty at the end.
inline StringRef takeBytes(StringRef &text, size_t count) {
  StringRef piece = text.take_front(count);
  text = text.substr(piece.size());
  return piece;
}
inline StringRef takeLine(StringRef &text) {
  StringRef line = takeBytes(text, text.find('\n'));
  takeBytes(text, 1);
  return line;
}
inline StringRef takeWord(StringRef &text) {
  text = ltrim(text);
  size_t bytes = 0;
  while (bytes < text.size() && !llvm::isSpace(text[bytes]))
    ++bytes;
  return takeBytes(text, bytes);
}
inline StringRef takeCharacter(StringRef &text) {
  size_t bytes = 1;
  while (bytes < text.size() && isContinuationByte(text[bytes]))
    ++bytes;
  return takeBytes(text, bytes);
}
/// The next line, trimmed, up to `commentMarker`, which may be empty.
StringRef takeCode(StringRef &text, StringRef commentMarker);

/// The words between white space, at most `limit` of them.
llvm::SmallVector<StringRef, 8> splitWords(StringRef text, size_t limit);
/// The trimmed pieces between separators, at most `limit` of them: the last holds all that is left.
llvm::SmallVector<StringRef, 8> splitFields(StringRef text, char separator, size_t limit);

/// The first character, or 0 if there is none.
char32_t firstCharacter(StringRef text);
inline bool isOneCharacter(StringRef text) { return !takeCharacter(text).empty() && text.empty(); }
/// A letter, digit or accent of any script.
bool isAlphanumeric(char32_t character);
std::string upperCased(StringRef text);

/// Decimal digits as a number. One too large for the type gives its largest value, which is past every limit.
std::optional<uint64_t> parseCount(StringRef digits);

/// The text with its control and invisible characters spelt `<U+001B>`.
std::string printable(StringRef text);
/// For a message: printable, clipped and between quotes.
std::string quoted(StringRef text);

/// The percentage of lines that `fit`, as `takeCode` gives them. Empty ones do not count.
int percentOfLines(StringRef text, StringRef commentMarker, llvm::function_ref<bool(StringRef)> fit);

} // namespace tmc::frontend
