#include "ir/Unicode.h"

#include <utf8proc.h>

namespace tmc::ir {

std::optional<std::u32string> decodeUtf8(std::string_view text) {
  std::u32string decoded;
  while (!text.empty()) {
    utf8proc_int32_t character = 0;
    auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t *>(text.data()), text.size(), &character);
    if (length < 0)
      return std::nullopt;
    decoded += static_cast<char32_t>(character);
    text.remove_prefix(length);
  }
  return decoded;
}

std::string encodeUtf8(char32_t character) {
  utf8proc_uint8_t bytes[4];
  return {bytes, bytes + utf8proc_encode_char(character, bytes)};
}

std::string encodeUtf8(std::u32string_view text) {
  std::string encoded;
  for (char32_t character : text)
    encoded += encodeUtf8(character);
  return encoded;
}

std::optional<char32_t> singleCharacter(std::string_view text) {
  auto decoded = text.size() <= 4 ? decodeUtf8(text) : std::nullopt;
  return decoded && decoded->size() == 1 ? std::optional(decoded->front()) : std::nullopt;
}

char32_t toUpper(char32_t character) {
  // utf8proc raises the sharp s to U+1E9E, which Unicode's own simple mapping does not.
  return character == U'\u00df' ? character : utf8proc_toupper(character);
}

} // namespace tmc::ir
