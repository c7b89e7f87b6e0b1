#include "tools/tmc/test/Reports.h"

#include "frontend/Text.h"
#include "tools/tmc/test/Replay.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/JSON.h>
#include <llvm/Support/Unicode.h>

namespace tmc::test {
namespace {

using llvm::StringRef;

/// The name of a file need not be UTF-8.
std::string validText(StringRef bytes) { return llvm::json::isUTF8(bytes) ? bytes.str() : llvm::json::fixUTF8(bytes); }
std::string visible(StringRef bytes) { return frontend::printable(validText(bytes)); }

std::string describe(const Failure &failure, const Grade &grade, Limits limits) {
  auto words = [](const Failure::Answer &answer) {
    return answer.isOutput ? frontend::quoted(answer.text) : answer.text;
  };
  std::string got = "got " + words(failure.got);
  if (failure.ending == Ending::NeverHalts)
    got = "but it never halts";
  else if (failure.ending == Ending::StepLimit)
    got = fmt::format("but it is still running after {} steps", limits.steps);
  else if (failure.ending == Ending::MemoryLimit)
    got = "but it runs out of memory";
  else if (failure.ending == Ending::Refused)
    got = "but it has no symbol for a character of that";
  else if (!failure.got.isOutput && !grade.candidate->givesVerdicts())
    got += " (it has no verdicts: see --accept)";
  return fmt::format("on {} expected {}, {}", llvm::join(llvm::map_range(failure.inputs, frontend::quoted), " "),
                     words(failure.expected), got);
}

std::string countsOf(const Grade &grade) {
  return fmt::format("{} of {}{}", grade.passed, grade.passed + grade.failed,
                     grade.cutShort ? fmt::format(" ({} cut short: see --exhaustive)", grade.cutShort) : "");
}

/// A spreadsheet would run `=1+1`, drop the zeros of `0011` and make a date of `1-1`. An apostrophe keeps each as text.
std::string csvText(StringRef bytes) {
  std::string text = visible(bytes);
  StringRef bare = StringRef(text).trim();
  bool isFormula = !bare.empty() && StringRef("=+-@'").contains(bare.front());
  bool isValue =
      (llvm::any_of(bare, llvm::isDigit) && bare.find_first_not_of("0123456789.,:/-+%$()eE ") == StringRef::npos) ||
      bare.equals_insensitive("true") || bare.equals_insensitive("false");
  if (isFormula || isValue)
    text.insert(0, "'");
  if (text.find_first_of(",;\" ") == std::string::npos)
    return text;
  return '"' + llvm::join(llvm::split(text, '"'), "\"\"") + '"';
}

std::string xmlText(StringRef bytes) {
  std::string text;
  llvm::raw_string_ostream stream(text);
  llvm::printHTMLEscaped(visible(bytes), stream);
  // XML has no way to write these.
  for (StringRef noncharacter : {"\ufffe", "\uffff"})
    text = llvm::join(llvm::split(text, noncharacter), "\ufffd");
  return text;
}

size_t widthOf(StringRef text) { return std::max(llvm::sys::unicode::columnWidthUTF8(text), 0); }

} // namespace

std::string plainReport(llvm::ArrayRef<Grade> grades, Limits limits) {
  constexpr size_t widestColumn = 40;
  size_t column = 0;
  for (const Grade &grade : grades)
    column = std::clamp(widthOf(visible(grade.file)), column, widestColumn);
  std::string text;
  for (const Grade &grade : grades) {
    std::string name = visible(grade.file);
    name.append(column - std::min(column, widthOf(name)), ' ');
    text += fmt::format("{}  {:5}  {}", name, grade.result(), grade.candidate ? countsOf(grade) : visible(grade.error));
    if (!grade.failures.empty())
      text += fmt::format("; {}; replay: {}", describe(grade.failures[0], grade, limits),
                          replayCommand(grade, grade.failures[0], limits));
    text += '\n';
  }
  return text;
}

std::string jsonReport(llvm::ArrayRef<Grade> grades, Limits) {
  std::string text;
  llvm::raw_string_ostream stream(text);
  for (const Grade &grade : grades) {
    llvm::json::OStream json(stream);
    json.object([&] {
      json.attribute("machine", validText(grade.file));
      json.attribute("result", grade.result());
      json.attribute("passed", grade.passed);
      json.attribute("failed", grade.failed);
      if (grade.cutShort)
        json.attribute("cut_short", grade.cutShort);
      json.attributeArray("failures", [&] {
        for (const Failure &failure : grade.failures)
          json.object([&] {
            for (auto [tape, input] : llvm::enumerate(failure.inputs))
              json.attribute(tape ? fmt::format("input{}", tape + 1) : "input", input);
            json.attribute("expected", failure.expected.text);
            json.attribute("got", failure.got.text);
          });
      });
      if (!grade.candidate)
        json.attribute("error", validText(grade.error));
    });
    stream << '\n';
  }
  return text;
}

std::string csvReport(llvm::ArrayRef<Grade> grades, Limits limits) {
  std::string text = "machine,result,passed,failed,input,expected,got,message,replay\r\n";
  for (const Grade &grade : grades) {
    std::string input, expected, got, message = grade.error, replay;
    if (!grade.failures.empty()) {
      const Failure &first = grade.failures[0];
      input = llvm::join(first.inputs, " ");
      expected = first.expected.text;
      got = first.got.text;
      message = describe(first, grade, limits) + (grade.cutShort ? "; passed " + countsOf(grade) : "");
      replay = replayCommand(grade, first, limits);
    }
    text +=
        fmt::format("{},{},{},{},{},{},{},{},{}\r\n", csvText(grade.file), grade.result(), grade.passed, grade.failed,
                    csvText(input), csvText(expected), csvText(got), csvText(message), csvText(replay));
  }
  // Without the mark, Excel takes UTF-8 for a code page.
  return llvm::isASCII(text) ? text : "\ufeff" + text;
}

std::string junitReport(llvm::ArrayRef<Grade> grades, Limits limits) {
  auto count = [&](StringRef result) {
    return llvm::count_if(grades, [&](const Grade &grade) { return grade.result() == result; });
  };
  std::string counts =
      fmt::format(R"(tests="{}" failures="{}" errors="{}")", grades.size(), count("fail"), count("error"));
  std::string text = fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n"
                                 "  <testsuite name=\"tmc test\" {0}>\n",
                                 counts);
  for (const Grade &grade : grades) {
    text += fmt::format(R"(    <testcase classname="tmc" name="{}")", xmlText(grade.file));
    if (grade.candidate && !grade.failed) {
      text += "/>\n";
    } else if (!grade.candidate) {
      text += fmt::format(">\n      <error message=\"{}\"/>\n    </testcase>\n", xmlText(grade.error));
    } else {
      text += fmt::format(">\n      <failure message=\"passed {}; {}\">\n", countsOf(grade),
                          xmlText(describe(grade.failures[0], grade, limits)));
      for (const Failure &failure : grade.failures)
        text += xmlText(describe(failure, grade, limits) + "; replay: " + replayCommand(grade, failure, limits)) + '\n';
      text += "      </failure>\n    </testcase>\n";
    }
  }
  return text + "  </testsuite>\n</testsuites>\n";
}

} // namespace tmc::test
