#include "ir/text/Syntax.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>
#include <utf8proc.h>

#include <algorithm>

namespace tmc::ir::syntax {
namespace {

struct Character {
  /// Negative for a byte that is not UTF-8.
  utf8proc_int32_t code = -1;
  size_t length = 1;

  explicit Character(std::string_view text) {
    auto decoded = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t *>(text.data()), text.size(), &code);
    length = std::max<utf8proc_ssize_t>(decoded, 1);
  }

  bool isIn(utf8proc_category_t first, utf8proc_category_t last) const {
    return code >= 0 && utf8proc_category(code) >= first && utf8proc_category(code) <= last;
  }
  bool isAlphanumeric() const {
    return isIn(UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_LO) || isIn(UTF8PROC_CATEGORY_ND, UTF8PROC_CATEGORY_NO);
  }
  bool isVisible() const { return code == ' ' || isAlphanumeric() || isIn(UTF8PROC_CATEGORY_PC, UTF8PROC_CATEGORY_SO); }
};

} // namespace

size_t wordLength(std::string_view text) {
  size_t length = 0;
  while (length < text.size())
    if (char byte = text[length]; llvm::isASCII(byte)) {
      if (!llvm::isAlnum(byte) && byte != '_' && byte != '.' && (byte != '-' || text.substr(length).starts_with("->")))
        break;
      ++length;
    } else if (Character next(text.substr(length)); next.isAlphanumeric()) {
      length += next.length;
    } else {
      break;
    }
  return length;
}

bool isReserved(std::string_view word) {
  constexpr std::string_view reserved[] = {"any", "cycle", "else", "keep", "state", "sweep", "test"};
  return std::ranges::find(reserved, word) != std::end(reserved);
}

bool isCharacter(char32_t code) { return code <= 0x10ffff && utf8proc_codepoint_valid(code); }

std::string escape(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    Character next(text);
    if (next.code == '\\')
      escaped += "\\\\";
    else if (next.code == '\n')
      escaped += "\\n";
    else if (next.code == '\t')
      escaped += "\\t";
    else if (next.isVisible())
      escaped += text.substr(0, next.length);
    else if (next.code >= 0)
      escaped += fmt::format("\\u{{{:x}}}", next.code);
    else
      escaped += fmt::format("\\x{:02x}", static_cast<uint8_t>(text.front()));
    text.remove_prefix(next.length);
  }
  return escaped;
}

std::string quote(std::string_view text) {
  std::string quoted = "\"";
  for (char byte : escape(text)) {
    if (byte == '"')
      quoted += '\\';
    quoted += byte;
  }
  return quoted + '"';
}

std::string cite(std::string_view text) {
  constexpr size_t mostBytes = 60;
  size_t shown = 0;
  while (shown < std::min(text.size(), mostBytes))
    shown += Character(text.substr(shown)).length;
  return "'" + escape(text.substr(0, shown)) + (shown < text.size() ? "...'" : "'");
}

std::string spell(std::string_view text) {
  bool isPlain =
      !text.empty() && wordLength(text) == text.size() && !isReserved(text) && text[0] != '-' && text[0] != '.';
  return isPlain ? std::string(text) : quote(text);
}

} // namespace tmc::ir::syntax
