#include "tools/tmc/test/Rows.h"

namespace tmc::test {
namespace {

/// The text between quotes at the front of `rest`, in which a quote is doubled. Nothing if they are not closed.
std::optional<std::string> takeQuoted(StringRef &rest) {
  std::string text;
  for (rest = rest.drop_front();; text += '"') {
    size_t quote = rest.find('"');
    if (quote == StringRef::npos)
      return std::nullopt;
    text += rest.take_front(quote);
    rest = rest.drop_front(quote + 1);
    if (!rest.consume_front("\""))
      return text;
  }
}

/// Leaves the separator or the line end that follows.
Field takeField(StringRef &text, char separator) {
  StringRef padding = separator == '\t' ? " " : " \t";
  auto endsField = [=](char byte) { return byte == separator || byte == '\n'; };
  StringRef start = text.ltrim(padding), rest = start;
  Field field;
  std::optional<std::string> quoted = start.starts_with("\"") ? takeQuoted(rest) : std::nullopt;
  if (rest = rest.ltrim(padding); quoted && (rest.empty() || endsField(rest.front()))) {
    field = {std::move(*quoted), start.drop_back(rest.size())};
    text = rest;
  } else {
    StringRef plain = start.take_until(endsField);
    field = {plain.rtrim(padding).str(), plain, false, start.starts_with("\"")};
    text = start.drop_front(plain.size());
  }
  if (StringRef inner = field.text; inner.consume_front("=\"") && inner.consume_back("\"") && !inner.contains('"'))
    field = {inner.str(), field.source, true};
  return field;
}

} // namespace

Row takeRow(StringRef &text, char separator) {
  Row row;
  if (separator == ' ') {
    StringRef line = frontend::takeLine(text);
    for (StringRef word = frontend::takeWord(line); !word.empty() && !isTooWide(row); word = frontend::takeWord(line))
      row.push_back({word.str(), word});
    return row;
  }
  do
    row.push_back(takeField(text, separator));
  while (!isTooWide(row) && text.consume_front({&separator, 1}));
  frontend::takeLine(text);
  return row;
}

} // namespace tmc::test
