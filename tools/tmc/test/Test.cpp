// `tmc test`: its options, and the order of its work.
#include "frontend/Text.h"
#include "ir/Unicode.h"
#include "runtime/support/Numbers.h"
#include "tools/tmc/Commands.h"
#include "tools/tmc/OutputFile.h"
#include "tools/tmc/RunOptions.h"
#include "tools/tmc/SourceOptions.h"
#include "tools/tmc/test/Reference.h"
#include "tools/tmc/test/Reports.h"
#include "tools/tmc/test/Table.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/Parallel.h>
#include <llvm/Support/Path.h>

#include <chrono>

namespace tmc::test {
namespace {

using frontend::quoted;
using llvm::StringRef;

constexpr int exitFailed = 1;
constexpr uint64_t mostWords = uint64_t{1} << 32, mostJobs = 1024;

/// Null if the name promises neither format.
Report *reportNamed(StringRef path) {
  std::string extension = llvm::sys::path::extension(path).lower();
  return extension == ".csv" ? csvReport : extension == ".xml" ? junitReport : nullptr;
}

std::string firstError(StringRef diagnostics) {
  for (StringRef line : llvm::split(diagnostics, '\n'))
    if (line.contains(": error: "))
      return line.str();
  return diagnostics.trim().str();
}

class Test {
public:
  void declareOptions(CommandLine &line) {
    line.positional("FILE", "Machines in any dialects", files);
    line.option("--cases", "TABLE", "CSV or TSV with input and verdict or output; or lines `word accept`", table);
    line.option("--reference", "MACHINE", "Expect what this machine does", referenceFile);
    line.number("--up-to", "With --reference: try every word of up to N symbols", 0, [&](uint64_t n) { upTo = n; });
    line.option("--over", "CHARS", "The symbols of those words; default: what the reference's start state reads", over);
    line.option(
        "--compare", "verdict|output|both", "Default: the table's columns; the reference's verdict, else output",
        [&](const std::string &what) {
          comparison = what == "both" ? Comparison::Both : what == "verdict" ? Comparison::Verdict : Comparison::Output;
        });
    line.option("--max-steps", "N", "For each case; default: 1e7", maxSteps);
    line.option("--max-memory", "SIZE", "For each case; default: 256M", maxMemory);
    line.flag("--exhaustive", "Cut no case short, however often a machine has reached a limit",
              [&] { settings.isExhaustive = true; });
    line.number("-j,--jobs", "Threads; default: one for each core", 1,
                [&](uint64_t n) { jobs = std::min(n, mostJobs); });
    line.flag("--json", "A line of JSON for each machine", [&] { report = jsonReport; });
    line.option("--report", "OUT", "Repeatable: write a grade sheet (OUT.csv) or JUnit XML (OUT.xml)",
                [&](const std::string &path) { reportFiles.push_back(path); });
    line.number("--max-failures", "How many failures of a machine JSON and XML list; default: 100", 1,
                [&](uint64_t n) { settings.mostFailures = n; });
    line.flag("-q,--quiet", "No summary or progress", [&] { quiet = true; });
    declareSourceOptions(line, source);
  }

  int run() {
    if (std::string mistake = checkOptions(); !mistake.empty())
      return reportError(mistake);
    llvm::parallel::strategy = llvm::hardware_concurrency(jobs);
    if (int failure = table ? gradeByTable() : gradeByReference())
      return failure;

    (out() << report(grades, settings.limits)).flush();
    size_t passes = llvm::count_if(grades, [](const Grade &grade) { return grade.candidate && !grade.failed; });
    if (!quiet && report == plainReport)
      err() << fmt::format("{} of {} passed all {}\n", passes, countOf(grades.size(), "machine"), scope);
    int exitCode = passes == grades.size() ? 0 : exitFailed;
    for (const std::string &path : reportFiles)
      exitCode = std::max(exitCode, writeOutput(path, reportNamed(path)(grades, settings.limits), files.front()));
    return exitCode;
  }

private:
  static std::string countOf(uint64_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
  }

  /// Returns the first mistake, or nothing.
  std::string checkOptions() {
    if (table.has_value() == referenceFile.has_value())
      return "give either --cases TABLE, or --reference MACHINE --up-to N";
    if (referenceFile && !upTo)
      return "--reference needs --up-to N, the length of the longest word";
    if (table && (upTo || over))
      return "--up-to and --over go with --reference, not with --cases";
    if (maxSteps && !parseSteps(*maxSteps))
      return describeBadSteps("--max-steps", *maxSteps);
    if (maxSteps)
      settings.limits.steps = *parseSteps(*maxSteps);
    if (maxMemory &&
        (!rt::parseSize({maxMemory->data(), maxMemory->size()}, settings.limits.memory) || !settings.limits.memory))
      return "--max-memory needs a size, such as 512M or 8G, not '" + *maxMemory + "'";
    if (over && (over->empty() || !ir::decodeUtf8(*over)))
      return "--over needs one or more characters in UTF-8";

    std::vector<std::string> sources = files;
    sources.push_back(table ? *table : *referenceFile);
    if (llvm::count(sources, "-") > 1)
      return "standard input can give only one file";
    for (const std::string &path : reportFiles)
      if (!reportNamed(path))
        return "--report needs a name that ends in .csv or .xml, not '" + path + "'";
      else if (llvm::any_of(sources, [&](const std::string &file) { return isSameFile(path, file); }))
        return "the report " + path + " would replace a file that is being read; choose another name";
    return "";
  }

  void loadMachines(size_t tapes) {
    for (const std::string &file : files) {
      std::string diagnostics;
      llvm::raw_string_ostream stream(diagnostics);
      Grade grade{file, Candidate::load(file, source, stream)};
      if (grade.candidate && grade.candidate->machine.tapes < tapes) {
        stream << fmt::format("{}: error: the table has inputs for {} tapes, and the machine has {}\n",
                              frontend::printable(file), tapes, grade.candidate->machine.tapes);
        grade.candidate.reset();
      }
      grade.error = grade.candidate ? "" : firstError(diagnostics);
      err() << diagnostics;
      grades.push_back(std::move(grade));
    }
  }

  void warn(const std::string &message) const {
    if (!source.noWarnings)
      reportWarning(message);
  }

  /// A misspelt state would fail a whole class in silence.
  int checkAcceptStates() const {
    std::vector<std::string> absent;
    for (const std::string &name : source.accept) {
      auto has = [&](const std::optional<Candidate> &candidate) {
        return candidate && llvm::is_contained(candidate->options.accept, name);
      };
      if (!has(reference) && llvm::none_of(llvm::map_range(grades, std::mem_fn(&Grade::candidate)), has))
        absent.push_back(quoted(name));
    }
    if (absent.empty())
      return 0;
    std::string message = "--accept: no machine has a state " + llvm::join(absent, " or ");
    if (absent.size() == source.accept.size() &&
        llvm::all_of(grades, [](const Grade &grade) { return grade.error.empty(); }))
      return reportError(message);
    warn(message);
    return 0;
  }

  int gradeByTable() {
    std::optional<std::vector<Case>> cases = loadTable(*table, comparison, err());
    if (!cases)
      return exitError;
    size_t tapes = 1;
    for (const Case &listed : *cases)
      tapes = std::max(tapes, listed.inputs.size());
    loadMachines(tapes);
    if (int failure = checkAcceptStates())
      return failure;
    settings.readsEpsilon = true;
    grade(grades, *cases, settings);
    scope = countOf(cases->size(), "case");
    return 0;
  }

  std::u32string chooseAlphabet() const {
    std::u32string alphabet;
    for (char32_t letter : over ? *ir::decodeUtf8(*over) : reference->startAlphabet())
      if (!llvm::is_contained(alphabet, letter))
        alphabet += letter;
    if (over || !reference->machine.input.upperCase)
      return alphabet;
    // Such a reference does not show which case the exercise is in.
    for (const Grade &grade : grades)
      for (char32_t letter : alphabet)
        if (grade.candidate && letter >= 'A' && letter <= 'Z' && !grade.candidate->names(letter) &&
            grade.candidate->names(llvm::toLower(letter))) {
          warn(fmt::format(
              "the reference ignores case, so the words are over {}; {} reads lower case, which needs --over",
              quoted(ir::encodeUtf8(alphabet)), quoted(grade.file)));
          return alphabet;
        }
    return alphabet;
  }

  int gradeByReference() {
    reference = Candidate::load(*referenceFile, source, err());
    if (!reference)
      return exitError;
    if (comparison == Comparison::Verdict && !reference->givesVerdicts())
      return reportError("the reference has no verdicts to compare; name its accepting state with --accept");
    loadMachines(1);
    if (int failure = checkAcceptStates())
      return failure;
    std::u32string alphabet = chooseAlphabet();
    if (alphabet.empty())
      return reportError("the reference's start state names no symbol but the blank; give the symbols with --over");
    uint64_t words = countWords(alphabet.size(), *upTo), done = 0;
    if (words > mostWords)
      return reportError(fmt::format("--up-to {} over {} makes more than {} words, which is the limit", *upTo,
                                     countOf(alphabet.size(), "symbol"), mostWords));
    scope = countOf(words, "word") + " over " + quoted(ir::encodeUtf8(alphabet));

    for (Reference oracle(*reference, alphabet, *upTo, comparison, settings.limits); oracle.hasMore();) {
      llvm::Expected<std::vector<Case>> cases = oracle.nextCases();
      if (!cases) {
        showProgress("");
        return reportError(llvm::toString(cases.takeError()));
      }
      grade(grades, *cases, settings);
      showProgress(oracle.hasMore() ? fmt::format("{} of {} words", done += cases->size(), words) : "");
    }
    return 0;
  }

  void showProgress(const std::string &text) const {
    if (!quiet && err().is_displayed() && std::chrono::steady_clock::now() - start > std::chrono::seconds(1))
      err() << fmt::format("\r{:32}\r", text);
  }

  std::vector<std::string> files, reportFiles;
  std::optional<std::string> table, referenceFile, over, maxSteps, maxMemory;
  std::optional<uint64_t> upTo;
  frontend::Options source;
  Comparison comparison = Comparison::Default;
  GradingSettings settings;
  /// Zero for all cores.
  unsigned jobs = 0;
  Report *report = plainReport;
  bool quiet = false;

  std::optional<Candidate> reference;
  std::vector<Grade> grades;
  /// What was tried, in words.
  std::string scope;
  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
};

} // namespace
} // namespace tmc::test

tmc::Action tmc::declareTest(CommandLine &line) {
  auto test = std::make_shared<test::Test>();
  test->declareOptions(line);
  return [=] { return test->run(); };
}
