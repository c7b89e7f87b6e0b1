#include "frontend/Excerpt.h"

#include <llvm/ADT/StringExtras.h>

namespace tmc::frontend {
namespace {

/// Removes the spelling of one character from a scalar of the given style. True if it stands for white space.
bool takeSpelling(StringRef &raw, char style) {
  if (style == '\'' && raw.consume_front("''"))
    return false;
  if (style == '"' && takeSurrogatePair(raw))
    return false;
  bool isEscape = style == '"' && raw.consume_front("\\");
  char first = firstCharacter(takeCharacter(raw).take_while([](char byte) { return llvm::isASCII(byte); }));
  if (!isEscape)
    return llvm::isSpace(first);
  size_t digits = first == 'x' ? 2 : first == 'u' ? 4 : first == 'U' ? 8 : 0;
  if (digits == 0)
    return llvm::isSpace(first) || StringRef("nrtfv").contains(first);
  uint32_t code = 0;
  bool isSpace = !raw.take_front(digits).getAsInteger(16, code) && code <= ' ' && llvm::isSpace(code);
  raw = raw.substr(digits);
  return isSpace;
}

} // namespace

std::optional<char32_t> takeSurrogatePair(StringRef &text) {
  constexpr size_t escapeBytes = 6;
  constexpr uint32_t firstHigh = 0xd800, firstLow = 0xdc00, count = 0x400;
  auto half = [](StringRef escape, uint32_t first) -> std::optional<uint32_t> {
    uint32_t code = 0;
    if (!escape.consume_front("\\u") || escape.take_front(4).getAsInteger(16, code) || code - first >= count)
      return std::nullopt;
    return code - first;
  };
  std::optional<uint32_t> high = half(text, firstHigh), low = half(text.substr(escapeBytes), firstLow);
  if (!high || !low)
    return std::nullopt;
  text = text.substr(2 * escapeBytes);
  return 0x10000 + *high * count + *low;
}

Excerpt Excerpt::whole(StringRef source) {
  Excerpt excerpt(source.size());
  excerpt.contents = source;
  return excerpt;
}

/// Indentation, folding and escapes change white space at will, but keep the other characters in their order.
Excerpt Excerpt::ofScalar(StringRef value, StringRef source, Location start) {
  StringRef raw = source.substr(start);
  char style = raw.empty() ? 0 : raw.front();
  if (style == '|' || style == '>')
    raw = raw.substr(raw.find('\n'));
  else if (style == '"' || style == '\'')
    raw = raw.drop_front();

  Excerpt excerpt(source.size());
  excerpt.anchors = {{0, start}};
  while (!value.empty()) {
    StringRef character = takeCharacter(value);
    Location origin = source.size() - raw.size();
    if (!llvm::isSpace(character[0]))
      while (takeSpelling(raw, style))
        origin = source.size() - raw.size();
    else if (!excerpt.contents.empty() && llvm::isSpace(excerpt.contents.back()))
      origin = excerpt.locate(excerpt.contents.size()); // Needs no anchor of its own.
    for (char byte : character)
      excerpt.append(byte, origin++);
  }
  return excerpt;
}

void Excerpt::append(char byte, Location origin) {
  if (auto [offset, last] = anchors.back(); origin - last != contents.size() - offset)
    anchors.emplace_back(contents.size(), origin);
  contents += byte;
}

Location Excerpt::locate(size_t offset) const {
  auto [start, origin] =
      *std::prev(llvm::partition_point(anchors, [&](auto anchor) { return anchor.first <= offset; }));
  // Indentation that was widened has more bytes than its origin.
  return std::min<size_t>(origin + (offset - start), sourceEnd);
}

} // namespace tmc::frontend
