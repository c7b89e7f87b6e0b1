// Cuts decoded source into lines, words and characters. Each piece points into the source, so it knows its place.
#pragma once

#include <llvm/ADT/STLFunctionalExtras.h>
#include <llvm/ADT/SmallVector.h>
#include <llvm/ADT/StringRef.h>

#include <optional>
#include <string>

namespace tmc::frontend {

using llvm::StringRef;

/// Each removes a piece from the front of `text` and returns it; the piece is empty at the end.
StringRef takeLine(StringRef &text);
StringRef takeWord(StringRef &text);
StringRef takeCharacter(StringRef &text);

/// The words between white space, at most `limit` of them.
llvm::SmallVector<StringRef, 8> splitWords(StringRef text, size_t limit);

inline bool isContinuationByte(char byte) { return (byte & 0xc0) == 0x80; }
/// The first character, or 0 if there is none.
char32_t firstCharacter(StringRef text);
bool isOneCharacter(StringRef text);
/// A letter, digit or accent of any script.
bool isAlphanumeric(char32_t character);
std::string upperCased(StringRef text);

/// Decimal digits as a number. One too large for the type gives its largest value, which is past every limit.
std::optional<uint64_t> parseCount(StringRef digits);

/// The text with its control and invisible characters spelt `<U+001B>`.
std::string printable(StringRef text);
/// For a message: printable, clipped and between quotes.
std::string quoted(StringRef text);

/// The percentage of lines that `fit`. Each is cut at `commentMarker`, if any, and trimmed; empty ones do not count.
int percentOfLines(StringRef text, StringRef commentMarker, llvm::function_ref<bool(StringRef)> fit);

} // namespace tmc::frontend
