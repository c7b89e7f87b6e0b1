#include "frontend/dialects/yaml/Excerpt.h"

#include <llvm/ADT/StringExtras.h>

namespace tmc::frontend::yaml {
namespace {

/// Removes the spelling of one character from a scalar of the given style. True if it stands for white space.
bool takeSpelling(StringRef &raw, char style) {
  if (style == '\'' && raw.consume_front("''"))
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

Excerpt Excerpt::withoutTabs() const {
  if (!text().contains('\t'))
    return *this;
  constexpr size_t tabWidth = 8, deepest = 64 * tabWidth;
  Excerpt result(sourceEnd);
  size_t column = 0;
  bool isIndentation = true;
  for (auto [offset, byte] : llvm::enumerate(contents)) {
    isIndentation &= byte == ' ' || byte == '\t';
    bool expands = isIndentation && byte == '\t' && column < deepest;
    for (size_t count = expands ? tabWidth - column % tabWidth : 1; count > 0; --count, ++column)
      result.append(expands ? ' ' : byte, expands ? result.locate(result.contents.size()) : locate(offset));
    if (byte == '\n' || byte == '\r') {
      isIndentation = true;
      column = 0;
    }
  }
  return result;
}

Excerpt Excerpt::withSpacedColons() const {
  Excerpt result(sourceEnd);
  for (auto [offset, byte] : llvm::enumerate(contents)) {
    if ((byte == '}' || byte == ',') && offset >= 3 && contents[offset - 1] == ':' &&
        StringRef("LRN").contains(contents[offset - 2]) && StringRef("{, ").contains(contents[offset - 3]))
      result.append(' ', locate(offset));
    result.append(byte, locate(offset));
  }
  return result;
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

} // namespace tmc::frontend::yaml
