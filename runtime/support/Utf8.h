// UTF-8, a character at a time.
#pragma once

#include "runtime/support/Basics.h"

namespace tmc::rt {

constexpr uint32_t characterCount = 0x110000;

inline bool isContinuation(char byte) { return (byte & 0xc0) == 0x80; }

/// The length of the sequence that this byte starts, if it is valid.
inline size_t sequenceLength(uint8_t lead) { return lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4; }

/// The first character of a non-empty text, or `none` if it does not start with a valid one.
inline uint32_t decodeCharacter(Text bytes) {
  uint8_t lead = bytes[0];
  size_t length = sequenceLength(lead);
  if (lead < 0x80)
    return lead;
  if (length == 1 || length > bytes.size || lead > 0xf4)
    return none;
  uint32_t character = lead & (0x7f >> length);
  for (size_t i = 1; i < length; ++i) {
    if (!isContinuation(bytes[i]))
      return none;
    character = character << 6 | (bytes[i] & 0x3f);
  }
  uint32_t lowest = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
  bool isSurrogate = character >> 11 == 0x1b;
  return character < lowest || character >= characterCount || isSurrogate ? none : character;
}

/// Writes up to four bytes, and returns how many.
inline size_t encodeCharacter(uint32_t character, char *bytes) {
  size_t length = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
  for (size_t i = length; i-- > 1; character >>= 6)
    bytes[i] = static_cast<char>(0x80 | (character & 0x3f));
  bytes[0] = static_cast<char>(length == 1 ? character : 0xff00 >> length | character);
  return length;
}

/// How many bytes at the start of the text are valid UTF-8.
inline size_t countDecodable(Text bytes) {
  size_t at = 0;
  while (at < bytes.size) {
    uint64_t word = unlimited;
    if (at + sizeof word <= bytes.size)
      __builtin_memcpy(&word, bytes.data + at, sizeof word);
    if (!(word & 0x8080808080808080))
      at += sizeof word;
    else if (decodeCharacter(bytes.from(at)) != none)
      at += sequenceLength(bytes[at]);
    else
      break;
  }
  return at;
}

inline size_t countCharacters(Text bytes) {
  size_t count = 0;
  for (char byte : bytes)
    count += !isContinuation(byte);
  return count;
}

} // namespace tmc::rt
