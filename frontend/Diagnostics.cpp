#include "frontend/Diagnostics.h"

#include "frontend/Hints.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/Unicode.h>

namespace tmc::frontend {
namespace {

constexpr size_t mostErrors = 20, mostWarnings = 100;
constexpr size_t milestoneBytes = 4096;
/// Characters of a long line that are shown on each side of the caret.
constexpr int reach = 80;

/// The end of the line that `text` ends in.
StringRef lineBefore(StringRef text) {
  size_t start = text.size();
  for (int characters = 0; start > 0 && text[start - 1] != '\n' && characters < reach;)
    characters += !isContinuationByte(text[--start]);
  return text.substr(start);
}

/// The start of the line that `text` starts in.
StringRef lineAfter(StringRef text) {
  StringRef rest = text;
  for (int characters = 0; characters < reach && !rest.starts_with("\n"); ++characters)
    takeCharacter(rest);
  return text.drop_back(rest.size());
}

std::string displayed(StringRef piece) {
  std::string spaced = piece.str();
  std::ranges::replace(spaced, '\t', ' ');
  return printable(spaced);
}

size_t displayWidth(StringRef text) {
  size_t width = 0;
  while (!text.empty()) {
    int columns = llvm::sys::unicode::columnWidthUTF8(takeCharacter(text));
    width += columns < 0 ? 1 : columns;
  }
  return width;
}

bool turnsOff(StringRef option, const WarningInfo &info) { return option.consume_front("no-") && option == info.name; }

} // namespace

Diagnostics::Diagnostics(StringRef fileName, const Options &options, llvm::raw_ostream &out)
    : fileName(printable(fileName)), options(options), out(out) {
  for (const WarningInfo &info : warningTable)
    enabled[static_cast<size_t>(info.warning)] =
        !options.noWarnings && (options.lint || info.audience == WarningInfo::Everyone) &&
        llvm::none_of(options.warningOptions, [&](StringRef option) { return turnsOff(option, info); });
}

void Diagnostics::checkWarningOptions() {
  for (StringRef option : options.warningOptions)
    if (llvm::none_of(warningTable, [&](const WarningInfo &info) { return turnsOff(option, info); }))
      fatal(ir::nowhere,
            fmt::format("-W takes 'error', or 'no-' and a warning, not {}; the warnings are {}", quoted(option),
                        llvm::join(llvm::map_range(warningTable, std::mem_fn(&WarningInfo::name)), ", ")));
}

void Diagnostics::error(Location location, StringRef message) {
  if (errors++ == mostErrors) {
    print(ir::nowhere, "error", fmt::format("stopping after {} errors", mostErrors));
    throw Abandoned();
  }
  lastWasShown = true;
  print(location, "error", message);
  explainLookalike(location);
}

void Diagnostics::warning(Warning kind, Location location, StringRef message) {
  lastWasShown = false;
  if (!shows(kind))
    return;
  if (options.warningsAreErrors)
    return error(location, message);
  if (warnings++ == mostWarnings)
    return print(ir::nowhere, "note", fmt::format("only the first {} warnings are shown", mostWarnings));
  lastWasShown = true;
  print(location, "warning", message);
}

void Diagnostics::note(Location location, StringRef message) {
  if (lastWasShown)
    print(location, "note", message);
}

void Diagnostics::remark(Location location, StringRef message) {
  if (!options.noWarnings)
    print(location, "note", message);
}

void Diagnostics::fatal(Location location, StringRef message) {
  error(location, message);
  throw Abandoned();
}

void Diagnostics::pastLimit(Location location, size_t limit, StringRef what) {
  std::string digits = std::to_string(limit);
  for (size_t end = digits.size(); end > 3; end -= 3)
    digits.insert(end - 3, ",");
  fatal(location, fmt::format("more than {} {}, which is the limit", digits, what));
}

bool Diagnostics::shows(Warning kind) const { return enabled[static_cast<size_t>(kind)] && warnings <= mostWarnings; }

void Diagnostics::LineAndColumn::advanceOver(StringRef text) {
  for (char byte : text) {
    line += byte == '\n';
    column = byte == '\n' ? 1 : column + !isContinuationByte(byte);
  }
}

Diagnostics::LineAndColumn Diagnostics::lineAndColumn(Location location) {
  size_t milestone = location / milestoneBytes;
  while (milestones.size() <= milestone) {
    LineAndColumn next = milestones.back();
    next.advanceOver(text.substr((milestones.size() - 1) * milestoneBytes, milestoneBytes));
    milestones.push_back(next);
  }
  LineAndColumn place = milestones[milestone];
  place.advanceOver(text.slice(milestone * milestoneBytes, location));
  return place;
}

void Diagnostics::print(Location location, StringRef severity, StringRef message) {
  if (location > text.size()) {
    out << fmt::format("{}: {}: {}\n", fileName, severity, printable(message));
    return;
  }
  // The end of the file is shown as the end of its last line.
  if (location == text.size())
    location = text.rtrim().size();
  auto [line, column] = lineAndColumn(location);
  out << fmt::format("{}:{}:{}: {}: {}\n", fileName, options.firstLine - 1 + line, column, severity,
                     printable(message));
  printExcerpt(location);
}

void Diagnostics::printExcerpt(Location location) {
  StringRef before = lineBefore(text.take_front(location)), after = lineAfter(text.substr(location));
  bool clippedLeft = before.begin() != text.begin() && before.begin()[-1] != '\n';
  bool clippedRight = after.end() != text.end() && *after.end() != '\n';
  std::string lead = (clippedLeft ? "..." : "") + displayed(before);
  out << fmt::format("{}{}{}\n{}^\n", lead, displayed(after), clippedRight ? "..." : "",
                     std::string(displayWidth(lead), ' '));
}

void Diagnostics::explainLookalike(Location location) {
  if (location > text.size())
    return;
  for (StringRef rest : {lineAfter(text.substr(location)), lineBefore(text.take_front(location))})
    for (; !rest.empty(); takeCharacter(rest))
      if (auto hint = lookalikeHint(rest))
        return note(locate(rest), *hint);
}

} // namespace tmc::frontend
