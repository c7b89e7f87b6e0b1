// The few Unicode operations that symbols need.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tmc::ir {

/// Nothing if the text is not valid UTF-8.
std::optional<std::u32string> decodeUtf8(std::string_view text);
std::string encodeUtf8(char32_t character);
std::string encodeUtf8(std::u32string_view text);
/// The character that the text consists of, if it is just one.
std::optional<char32_t> singleCharacter(std::string_view text);
char32_t toUpper(char32_t character);

} // namespace tmc::ir
