// The header decides the separator: it is the first line that some separator cuts into `input` and an expectation.
// Whatever stands above it is a title. Without a header, each line is words and then a verdict.
#include "tools/tmc/test/Table.h"

#include "frontend/Hints.h"
#include "frontend/Source.h"
#include "ir/Limits.h"
#include "tools/tmc/test/Rows.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringSwitch.h>
#include <llvm/Support/Regex.h>

namespace tmc::test {
namespace {

using frontend::Diagnostics;
using frontend::quoted;

constexpr char separators[] = {'\t', ',', ';', '|', ' '};
constexpr size_t mostLines = 10'000'000;

/// Words that are a verdict wherever they stand.
std::optional<Ending> parsePlainVerdict(StringRef text) {
  return llvm::StringSwitch<std::optional<Ending>>(text.trim().lower())
      .Cases("accept", "accepts", "accepted", "yes", "true", Ending::Accept)
      .Cases("reject", "rejects", "rejected", "no", "false", "no-rule", "off-tape", Ending::Reject)
      .Cases("halt", "halts", "halted", Ending::Halt)
      .Default(std::nullopt);
}

/// Under the heading `verdict`.
std::optional<Ending> parseVerdict(StringRef text) {
  return llvm::StringSwitch<std::optional<Ending>>(text.trim().lower())
      .Cases("1", "y", Ending::Accept)
      .Cases("0", "n", Ending::Reject)
      .Default(parsePlainVerdict(text));
}

/// `Expected output` is `output`, and `Input 1` is `input`.
std::string headingOf(const Field &field) {
  std::string letters;
  for (char byte : field.text)
    if (!StringRef(" \t\n_-:#").contains(byte))
      letters += llvm::toLower(byte);
  StringRef name = letters;
  name.consume_front("expected");
  return name == "input1" || name == "word" ? "input" : name.str();
}

bool isHeader(const Row &row) {
  auto has = [&](StringRef name) { return llvm::is_contained(llvm::map_range(row, headingOf), name); };
  return has("input") && (has("verdict") || has("result") || has("output"));
}

bool isEmpty(const Field &field) { return StringRef(field.text).trim().empty(); }
bool isComment(const Row &row) { return row.front().source.starts_with("#"); }

void dropEmptyEnd(Row &row) {
  while (!row.empty() && isEmpty(row.back()))
    row.pop_back();
}

class TableReader {
public:
  TableReader(StringRef text, Comparison comparison, Diagnostics &diagnostics)
      : text(text), comparison(comparison), diagnostics(diagnostics) {}

  std::vector<Case> read() {
    checkLength();
    if (StringRef header = findHeader(); header.empty())
      readWithoutHeader();
    else
      readWithHeader(header);
    if (cases.empty() && !diagnostics.hasErrors())
      diagnostics.error(ir::nowhere, "the table has no cases");
    return std::move(cases);
  }

private:
  /// A case takes far more memory than its line.
  void checkLength() {
    StringRef rest = text;
    for (size_t lines = 0; lines < mostLines && !rest.empty(); ++lines)
      frontend::takeLine(rest);
    if (!rest.empty())
      diagnostics.pastLimit(diagnostics.locate(rest), mostLines, "lines in a table");
  }

  void checkWidth(const Row &row) {
    if (isTooWide(row))
      diagnostics.pastLimit(diagnostics.locate(row.back().source), mostColumns, "columns");
  }

  /// Once the separator is known.
  Row nextRow(StringRef &rest) {
    Row row = takeRow(rest, separator);
    checkWidth(row);
    return row;
  }

  /// Returns the text from there on, or nothing.
  StringRef findHeader() {
    for (StringRef rest = text; !rest.empty();) {
      StringRef start = rest, line = frontend::takeLine(rest);
      if (!line.contains_insensitive("input") && !line.contains_insensitive("word"))
        continue;
      for (char candidate : separators) {
        StringRef unread = line;
        Row row = takeRow(unread, separator = candidate);
        // A title such as `Input and output of the adder` has more words than those.
        auto isName = [](const Field &field) { return isKnown(headingOf(field)); };
        if (isHeader(row) && (separator != ' ' || llvm::all_of(row, isName)))
          return start;
      }
    }
    return {};
  }

  static unsigned tapeOf(StringRef heading) {
    unsigned tape = 1;
    return heading.consume_front("input") && (heading.empty() || !heading.getAsInteger(10, tape)) ? tape : 0;
  }

  static bool isKnown(StringRef heading) {
    return tapeOf(heading) || heading == "verdict" || heading == "result" || heading == "output";
  }

  void findColumns(const Row &header) {
    bool hasVerdict = llvm::is_contained(llvm::map_range(header, headingOf), "verdict");
    for (auto [index, field] : llvm::enumerate(header)) {
      std::string heading = headingOf(field);
      std::optional<size_t> *column = nullptr;
      if (unsigned tape = tapeOf(heading); tape > ir::limits::tapes) {
        diagnostics.pastLimit(diagnostics.locate(field.source), ir::limits::tapes, "tapes");
      } else if (tape) {
        inputColumns.resize(std::max<size_t>(inputColumns.size(), tape));
        column = &inputColumns[tape - 1];
      } else if (heading == (hasVerdict ? "verdict" : "result")) {
        column = &verdictColumn;
      } else if (heading == "output") {
        column = &outputColumn;
      } else if (std::string hint = frontend::didYouMean(heading, {"verdict", "output", "input2"}); !hint.empty()) {
        diagnostics.warning(frontend::Warning::Ignored, field.source,
                            fmt::format("the column {} is ignored{}", quoted(field.text), hint));
      }
      if (column && std::exchange(*column, index))
        diagnostics.fatal(diagnostics.locate(field.source), "a second column named " + quoted(field.text));
    }
  }

  void requireColumns(bool hasVerdicts, bool hasOutputs) {
    if (!hasVerdicts && (comparison == Comparison::Verdict || comparison == Comparison::Both))
      diagnostics.fatal(ir::nowhere, "--compare needs a column named 'verdict'");
    if (!hasOutputs && (comparison == Comparison::Output || comparison == Comparison::Both))
      diagnostics.fatal(ir::nowhere, "--compare needs a column named 'output'");
  }

  /// Sorting a sheet can move the header down.
  void checkTitle(StringRef title) {
    while (!title.empty() && verdictColumn) {
      StringRef line = frontend::takeLine(title);
      if (Row row = takeRow(line, separator);
          *verdictColumn < row.size() && parsePlainVerdict(row[*verdictColumn].text))
        diagnostics.fatal(diagnostics.locate(row.front().source), "a case stands above the header; move the header up");
    }
  }

  void readWithHeader(StringRef rest) {
    StringRef title = text.drop_back(rest.size());
    Row header = nextRow(rest);
    findColumns(header);
    if (inputColumns.empty() || (!verdictColumn && !outputColumn))
      diagnostics.fatal(diagnostics.locate(header.front().source), "a quote in the header is not closed on its line");
    requireColumns(verdictColumn.has_value(), outputColumn.has_value());
    checkTitle(title);
    while (!rest.empty())
      if (Row row = nextRow(rest); !llvm::all_of(row, isEmpty) && !isHeader(row))
        readRow(row, header.size());
  }

  void readRow(const Row &row, size_t width) {
    auto at = [&](std::optional<size_t> column) { return column && *column < row.size() ? &row[*column] : nullptr; };
    const Field *verdict = at(verdictColumn), *output = at(outputColumn);
    Case found{.verdict = verdict ? parseVerdict(verdict->text) : std::nullopt};
    // `#` is a common symbol, so only what is no case is a comment.
    if (isComment(row) && !found.verdict && (row.size() == 1 || row.front().source.starts_with("# ")))
      return;
    if (!hasSoundQuotes(row))
      return;
    if (size_t extra = std::find_if_not(row.begin() + std::min(width, row.size()), row.end(), isEmpty) - row.begin();
        extra < row.size())
      return diagnostics.error(row[extra].source, fmt::format("the header has only {} columns; put quotes around a "
                                                              "word that holds the separator",
                                                              width));
    if (verdict && !found.verdict && (!isEmpty(*verdict) || !output))
      return complainOfVerdict(*verdict);
    // Nobody writes down what a rejected word leaves on the tape.
    bool ignoresOutput = found.verdict == Ending::Reject && (!output || isEmpty(*output));
    if ((verdictColumn && !verdict) || (outputColumn && !output && !ignoresOutput))
      return diagnostics.error(
          row.back().source.drop_front(row.back().source.size()),
          fmt::format("the row ends before its {}", verdictColumn && !verdict ? "verdict" : "output"));

    for (std::optional<size_t> column : inputColumns)
      found.inputs.push_back(at(column) ? wordOf(*at(column)) : "");
    if (output && !ignoresOutput && comparison != Comparison::Verdict)
      found.output = parseOutput(wordOf(*output));
    if (comparison == Comparison::Output)
      found.verdict.reset();
    if (found.verdict || found.output)
      add(std::move(found));
  }

  /// Without a header, it is the one that leaves a verdict at the end of most lines.
  void guessSeparator() {
    size_t most = 0;
    Row tooWide;
    for (char candidate : separators) {
      size_t count = 0;
      for (StringRef rest = text; !rest.empty();) {
        StringRef line = frontend::takeLine(rest);
        Row row = takeRow(line, candidate);
        if (isTooWide(row) && tooWide.empty())
          tooWide = row;
        dropEmptyEnd(row);
        count += !row.empty() && parsePlainVerdict(row.back().text);
      }
      if (count > most)
        std::tie(most, separator) = std::pair(count, candidate);
    }
    if (most > 0)
      return;
    checkWidth(tooWide);
    diagnostics.fatal(text.trim().empty() ? ir::nowhere : diagnostics.locate(text.ltrim()),
                      "expected a header with 'input' and 'verdict' or 'output', or lines such as 'aabb accept'");
  }

  void readWithoutHeader() {
    guessSeparator();
    requireColumns(/*hasVerdicts=*/true, /*hasOutputs=*/false);
    for (StringRef rest = text; !rest.empty();)
      readWords(nextRow(rest));
  }

  void readWords(Row row) {
    dropEmptyEnd(row);
    if (row.empty() || row.front().source.starts_with_insensitive("sep="))
      return;
    Case found{.verdict = parsePlainVerdict(row.back().text)};
    if ((!found.verdict && isComment(row)) || !hasSoundQuotes(row))
      return;
    if (!found.verdict && llvm::any_of(llvm::map_range(row, headingOf), isKnown))
      diagnostics.fatal(diagnostics.locate(row.front().source),
                        "a header needs a column named 'input', and one named 'verdict' or 'output'");
    if (!found.verdict)
      return complainOfVerdict(row.back());
    if (row.size() > ir::limits::tapes + 1)
      diagnostics.pastLimit(diagnostics.locate(row.front().source), ir::limits::tapes, "words in a case");
    for (const Field &field : llvm::drop_end(row))
      found.inputs.push_back(wordOf(field));
    add(std::move(found));
  }

  bool hasSoundQuotes(const Row &row) {
    auto field = llvm::find_if(row, std::mem_fn(&Field::isUnclosed));
    if (field != row.end())
      diagnostics.error(field->source,
                        R"(this quote is not closed at the end of its cell; write the word "a as """a")");
    return field == row.end();
  }

  void complainOfVerdict(const Field &field) {
    std::string hint = frontend::didYouMean(StringRef(field.text).lower(), {"accept", "reject", "halt"});
    diagnostics.error(field.source, isEmpty(field) ? "the verdict is missing"
                                                   : fmt::format("expected 'accept', 'reject' or 'halt', not {}{}",
                                                                 quoted(field.text), hint));
  }

  std::string wordOf(const Field &field) {
    if (!field.isProtected && StringRef(field.text).contains("E+") && roundedNumber.match(field.text))
      diagnostics.error(field.source, fmt::format("a spreadsheet has rounded this word to {0}; format the column as "
                                                  "text and type it again, or write =\"{0}\" if that is the word",
                                                  field.text));
    return field.text;
  }

  void add(Case found) {
    while (found.inputs.size() > 1 && found.inputs.back().empty())
      found.inputs.pop_back();
    found.inputs.resize(std::max<size_t>(found.inputs.size(), 1));
    cases.push_back(std::move(found));
  }

  StringRef text;
  Comparison comparison;
  Diagnostics &diagnostics;
  char separator = ',';
  std::vector<std::optional<size_t>> inputColumns;
  std::optional<size_t> verdictColumn, outputColumn;
  llvm::Regex roundedNumber{"^[1-9]([.,][0-9]+)?E\\+[0-9]{2,3}$"};
  std::vector<Case> cases;
};

std::optional<std::vector<Case>> attempt(StringRef name, Comparison comparison, llvm::raw_ostream &errors,
                                         llvm::function_ref<std::string(Diagnostics &)> readBytes) {
  frontend::Options options;
  Diagnostics diagnostics(name, options, errors);
  try {
    std::string bytes = readBytes(diagnostics);
    if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xd0\xcf\x11\xe0"))
      diagnostics.fatal(ir::nowhere, "this is a workbook or an archive; save the sheet as CSV");
    frontend::decodeSource(bytes, diagnostics);
    std::vector<Case> cases = TableReader(bytes, comparison, diagnostics).read();
    return diagnostics.hasErrors() ? std::nullopt : std::optional(std::move(cases));
  } catch (const frontend::Abandoned &) {
    return std::nullopt;
  }
}

} // namespace

std::optional<std::vector<Case>> loadTable(const std::string &path, Comparison comparison, llvm::raw_ostream &errors) {
  return attempt(path == "-" ? "<stdin>" : path, comparison, errors,
                 [&](Diagnostics &diagnostics) { return frontend::readSource(path, diagnostics); });
}

std::optional<std::vector<Case>> loadTableBytes(const std::string &name, std::string_view bytes, Comparison comparison,
                                                llvm::raw_ostream &errors) {
  return attempt(name, comparison, errors, [&](Diagnostics &) { return std::string(bytes); });
}

} // namespace tmc::test
