// The file has been parsed, so these need not check anything. Each gives an offset on the last line of the rule that
// starts `text`, at `column` of its line.
#include "frontend/RuleText.h"

#include "frontend/Text.h"

namespace tmc::frontend {
namespace {

size_t secondLineOfCode(StringRef text, size_t) {
  StringRef rest = text, line;
  takeLine(rest);
  do
    line = takeLine(rest);
  while (!rest.empty() && line.split("//").first.trim().empty());
  return line.data() - text.data();
}

size_t endTag(StringRef text, size_t) { return text.starts_with("<transition") ? text.find("</transition") : 0; }

/// In JSON.
size_t closingBracket(StringRef text, size_t) {
  int depth = 0;
  bool inString = false;
  for (size_t at = 0; at < text.size(); ++at)
    if (text[at] == '\\')
      ++at;
    else if (text[at] == '"')
      inString = !inString;
    else if (!inString && (text[at] == '[' || text[at] == '{'))
      ++depth;
    else if (!inString && (text[at] == ']' || text[at] == '}') && --depth <= 0)
      return depth ? 0 : at;
  return 0;
}

size_t semicolon(StringRef text, size_t) {
  for (size_t at = text.find(';'); at != StringRef::npos; at = text.find(';', at + 1))
    if (!at || !text.substr(at - 1).starts_with("';'"))
      return at;
  return 0;
}

size_t lastIndentedLine(StringRef text, size_t column) {
  StringRef rest = text, last = takeLine(rest);
  while (!rest.empty()) {
    StringRef line = takeLine(rest), code = line.ltrim();
    if (code.empty() || code.starts_with("#"))
      continue;
    if (line.size() - code.size() <= column)
      break;
    last = line;
  }
  return last.data() - text.data();
}

/// A backslash or an open generator joins the next line on.
size_t lastJoinedLine(StringRef text, size_t) {
  StringRef rest = text, line;
  ptrdiff_t depth = 0;
  do {
    line = takeLine(rest);
    StringRef code = line.split('#').first;
    depth += static_cast<ptrdiff_t>(code.count('{')) - static_cast<ptrdiff_t>(code.count('}'));
  } while (!rest.empty() && (depth > 0 || line.ends_with("\\")));
  return line.data() - text.data();
}

/// In the other dialects a rule ends on the line where it starts.
constexpr struct {
  std::string_view dialect;
  size_t (*findEnd)(StringRef text, size_t column);
} longRules[] = {{"ugarte", secondLineOfCode},    {"jflap", endTag},     {"ft", closingBracket},
                 {"machination", closingBracket}, {"enigma", semicolon}, {"yaml", lastIndentedLine},
                 {"tmpp", lastJoinedLine}};

} // namespace

StringRef ruleText(const Loaded &loaded, ir::Location location) {
  StringRef source = loaded.text, text = source.substr(location);
  size_t end = 0;
  for (auto [dialect, findEnd] : longRules)
    if (dialect == loaded.dialect && !text.empty())
      end = findEnd(text, location - (source.rfind('\n', location) + 1));
  return text.take_front(text.find('\n', end < text.size() ? end : 0)).rtrim();
}

} // namespace tmc::frontend
