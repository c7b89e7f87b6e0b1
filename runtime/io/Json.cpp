#include "runtime/io/Json.h"

#include "runtime/support/Bytes.h"
#include "runtime/support/Utf8.h"

namespace tmc::rt::json {
namespace {

bool skip(Text &rest, char wanted) {
  skipSpace(rest);
  bool isThere = startsWith(rest, wanted);
  rest = rest.from(isThere);
  return isThere;
}

bool skipString(Text &rest) {
  if (!skip(rest, '"'))
    return false;
  // A tape is one long string, so this looks for quotes alone, and then at what is in front of them.
  constexpr size_t block = 256;
  for (size_t at = 0; at < rest.size; ++at) {
    while (at % block == 0 && at && at + block < rest.size &&
           !containsByte(reinterpret_cast<const uint8_t *>(rest.data + at), block, '"'))
      at += block;
    if (rest[at] != '"')
      continue;
    size_t backslashes = 0;
    while (backslashes < at && rest[at - 1 - backslashes] == '\\')
      ++backslashes;
    if (backslashes % 2 == 0) {
      rest = rest.from(at + 1);
      return true;
    }
  }
  rest = rest.from(rest.size);
  return false;
}

bool isWordPart(char byte) {
  return (byte >= '0' && byte <= '9') || ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z') || byte == '-' || byte == '+' ||
         byte == '.';
}

bool skipValue(Text &rest, unsigned &depth) {
  bool isObject = skip(rest, '{');
  if (isObject || skip(rest, '[')) {
    if (++depth > deepest)
      return false;
    char closing = isObject ? '}' : ']';
    for (bool isFirst = true; !skip(rest, closing); isFirst = false)
      if ((!isFirst && !skip(rest, ',')) || (isObject && !(skipString(rest) && skip(rest, ':'))) ||
          !skipValue(rest, depth))
        return false;
    --depth;
    return true;
  }
  if (!rest.size || !isWordPart(rest[0]))
    return skipString(rest);
  while (rest.size && isWordPart(rest[0]))
    rest = rest.from(1);
  return true;
}

/// Of the form `\u12ab`.
uint32_t takeUnit(Text &rest) {
  constexpr size_t length = 6;
  if (rest.size < length || rest.first(2) != "\\u")
    return none;
  uint32_t unit = 0;
  for (char digit : rest.first(length).from(2)) {
    size_t index = find(text("0123456789abcdefABCDEF"), digit), value = index < 16 ? index : index - 6;
    if (value >= 16)
      return none;
    unit = unit << 4 | value;
  }
  rest = rest.from(length);
  return unit;
}

} // namespace

void skipSpace(Text &rest) {
  while (rest.size && (rest[0] == ' ' || rest[0] == '\n' || rest[0] == '\r' || rest[0] == '\t'))
    rest = rest.from(1);
}

Text takeValue(Text &rest, unsigned &depth) {
  skipSpace(rest);
  Text start = rest;
  if (!skipValue(rest, depth))
    return {};
  Text value = start.first(start.size - rest.size);
  skipSpace(rest);
  return value;
}

Text takeItem(Text &rest) {
  unsigned depth = 0;
  Text item = takeValue(rest, depth);
  rest = rest.from(rest.size > 0);
  return item;
}

uint32_t takeCharacter(Text &rest) {
  if (rest[0] != '\\') {
    uint32_t character = decodeCharacter(rest);
    rest = rest.from(character == none ? 0 : sequenceLength(rest[0]));
    return character;
  }
  Text letters = text("\"\\/bfnrt");
  if (size_t index = find(letters, rest[1]); index < letters.size) {
    rest = rest.from(2);
    return "\"\\/\b\f\n\r\t"[index];
  }
  uint32_t first = takeUnit(rest);
  if (first >> 11 != 0x1b)
    return first;
  uint32_t second = takeUnit(rest);
  return first >> 10 == 0x36 && second >> 10 == 0x37 ? 0x10000 + ((first & 0x3ff) << 10 | (second & 0x3ff)) : none;
}

} // namespace tmc::rt::json
