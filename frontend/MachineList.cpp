#include "frontend/MachineList.h"

#include "frontend/Dialects.h"
#include "frontend/Source.h"
#include "frontend/dialects/BbSpelling.h"
#include "ir/Limits.h"

#include <llvm/Support/Path.h>

namespace tmc::frontend {
namespace {

constexpr size_t sampleBytes = 1 << 20, mostRemarks = 20;

/// As much as can be decoded.
struct Decoded {
  explicit Decoded(StringRef bytes) : text(bytes) {
    std::string messages;
    llvm::raw_string_ostream stream(messages);
    Options options;
    Diagnostics diagnostics("", options, stream);
    try {
      decodeSource(text, diagnostics);
      isClean = messages.empty();
    } catch (const Abandoned &) {
      isClean = false;
    }
  }

  std::string text;
  /// It is whole, and gave no warning.
  bool isClean;
};

/// Empty if it is not clear.
StringRef dialectOf(StringRef text, const Options &options) {
  Diagnostics diagnostics("", options, llvm::nulls());
  diagnostics.setText(text);
  try {
    return chooseDialect(text, options, diagnostics).name;
  } catch (const Abandoned &) {
    return {};
  }
}

bool isJoinedMachine(StringRef line) { return line.contains('_') && bb::isStandard(line); }

/// Whether each whole line is just a machine.
bool holdsOnlyMachines(StringRef start) {
  start = start.take_front(start.rfind('\n') + 1);
  bool fits = true;
  while (fits && !start.empty())
    fits = isJoinedMachine(takeLine(start).rtrim());
  return fits;
}

} // namespace

MachineList::MachineList(const std::string &file, Options options, llvm::raw_ostream &errors)
    : file(file), options(std::move(options)), errors(errors), source(file) {
  if (this->options.dialect.empty() || this->options.dialect == "bb")
    recognize();
}

void MachineList::recognize() {
  // The usual list is plain from its first lines, and whoever writes to a pipe may be waiting for results.
  sampled = source.reader.peek(1).count('\n');
  isBb = sampled > 0 && holdsOnlyMachines(source.reader.peek(1));
  if (isBb)
    return;
  for (size_t size : {sampleBytes, ir::limits::sourceBytes + 1}) {
    StringRef bytes = source.reader.peek(size);
    isSampleWhole = bytes.size() < size;
    if (!isSampleWhole && hasWideCharacters(bytes))
      continue;
    Decoded sample(isSampleWhole ? bytes : bytes.take_front(bytes.find_last_of("\r\n")));
    StringRef dialect = dialectOf(sample.text, options);
    isBb = dialect == "bb";
    sampled = 0;
    for (StringRef rest = sample.text; isBb && !rest.empty() && sampled < 2;)
      sampled += !bb::findMachine(bb::withoutComment(takeLine(rest))).empty();
    // The front may be all comments.
    if (!dialect.empty() || isSampleWhole)
      return;
  }
}

std::optional<Loaded> MachineList::loadWhole() {
  StringRef stem = llvm::sys::path::stem(source.isMachine ? file : source.name);
  return translate(source.reader, source.name, stem, options, errors);
}

/// A heading is no mistake, nor is prose among machines that have words beside them.
bool MachineList::isBad(StringRef stray) const {
  return count > 0 && std::max(count, sampled) > 1 && !options.select && !stray.empty() &&
         (isBare || splitWords(stray, 2).size() == 1);
}

bool MachineList::next(ListEntry &entry) {
  while (!options.select || count < *options.select) {
    std::optional<StringRef> line = source.reader.next();
    if (!line)
      break;
    entry.lineNumber = source.reader.lineNumber;
    entry.line = *line;
    entry.needsLoading = false;
    if (isJoinedMachine(*line)) {
      entry.machine = *line;
    } else {
      std::optional<Decoded> decoded;
      if (!llvm::all_of(*line, [](char byte) { return llvm::isASCII(byte) && byte != 0; }))
        decoded.emplace(*line);
      StringRef text = bb::withoutComment(decoded ? StringRef(decoded->text) : *line).trim();
      StringRef word = bb::findMachine(text);
      entry.machine.clear();
      if (word.empty()) {
        entry.needsLoading = isBad(text);
        if (entry.needsLoading)
          return true;
        continue;
      }
      bb::Rows rows = bb::cutIntoRows(word);
      if (std::string standard = bb::standardSpelling(rows); bb::isStandard(standard))
        entry.machine = std::move(standard);
      isBare &= word.size() == text.size();
      entry.needsLoading = !isJoinedMachine(entry.machine) || (decoded && !decoded->isClean) ||
                           !bb::findMachine(text.substr(word.end() - text.begin())).empty() ||
                           (rows.areInferred && !std::exchange(hasExplainedRows, true));
    }
    if (++count == options.select || !options.select)
      return true;
  }
  return false;
}

bool MachineList::finish() {
  std::string problem;
  if (!source.reader.failure.empty())
    problem = "cannot read the file: " + source.reader.failure;
  else if (count == 0)
    problem = "expected a machine such as 1RB1LB_1LA1RZ";
  else if (count < options.select)
    problem = fmt::format("--select {}: expected a number from 1 to {}", *options.select, count);
  if (!problem.empty())
    errors << printable(source.name) << ": error: " << problem << '\n';
  return problem.empty();
}

std::optional<Loaded> MachineList::load(const ListEntry &entry, std::string &messages) const {
  Options forLine = options;
  forLine.dialect = "bb";
  forLine.select.reset();
  forLine.firstLine = entry.lineNumber;
  llvm::raw_string_ostream stream(messages);
  return loadBytes(source.name, entry.line, forLine, stream);
}

void MachineList::report(StringRef messages, bool wasRefused) {
  if (wasRefused || (!messages.empty() && ++remarks <= mostRemarks))
    errors << messages;
  else if (!messages.empty() && remarks == mostRemarks + 1)
    errors << fmt::format("{}: note: only the warnings of the first {} machines are shown\n", printable(source.name),
                          mostRemarks);
}

} // namespace tmc::frontend
