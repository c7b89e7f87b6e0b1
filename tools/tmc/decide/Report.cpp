#include "tools/tmc/decide/Report.h"

#include "frontend/Diagnostics.h"
#include "ir/checkers/Checkers.h"
#include "ir/text/Printer.h"

#include <numeric>

namespace tmc::decide {
namespace {

constexpr std::string_view resultNames[] = {"halts", "never-halts", "unknown", "error"};

std::string asUtf8(llvm::StringRef text) { return llvm::json::isUTF8(text) ? text.str() : llvm::json::fixUTF8(text); }

bool isGreater(const std::string &a, const std::string &b) {
  return a.size() != b.size() ? a.size() > b.size() : a > b;
}

std::string shortened(llvm::StringRef digits) {
  constexpr size_t longest = 40, kept = 10;
  if (digits.size() <= longest)
    return digits.str();
  return fmt::format("{}...{} ({} digits)", digits.take_front(kept), digits.take_back(kept), digits.size());
}

std::string counted(llvm::StringRef digits, llvm::StringRef noun) {
  return fmt::format("{} {}{}", shortened(digits), noun, digits == "1" ? "" : "s");
}

/// Such as `A1`; empty unless the run ended on a `---`.
std::string undefinedRuleOf(const Standing &end, const Topic &topic) {
  if (!topic.isBeaver || end.steps == "0" || end.state != "Z" || end.status == "off-tape")
    return {};
  Beaver beaver(topic.name);
  if (end.lastState >= beaver.states || end.lastRead >= beaver.symbols ||
      !beaver.isUndefined(end.lastState, end.lastRead))
    return {};
  return {char('A' + end.lastState), char('0' + end.lastRead)};
}

void writeJson(const Decision &decision, const Topic &topic, std::string &text) {
  auto out = std::back_inserter(text);
  const Standing &end = decision.standing;
  fmt::format_to(out, R"({{"machine":{},"result":"{}")", jsonString(topic.name), resultNames[size_t(decision.result)]);
  switch (decision.result) {
  case Result::Halts:
    fmt::format_to(out, R"(,"status":"{}","state":{},"steps":"{}","nonblank":"{}")", end.status, jsonString(end.state),
                   end.steps, end.nonblank);
    if (std::string rule = undefinedRuleOf(end, topic); !rule.empty())
      fmt::format_to(out, R"(,"rule":"{}")", rule);
    break;
  case Result::NeverHalts:
    fmt::format_to(out, R"(,"method":"{}","proof":{{"version":{},{}}})", decision.proof.method,
                   ir::checkers::proofVersion, decision.proof.certificate);
    if (!topic.input.empty())
      text += R"(,"input":)" + jsonString(topic.input);
    if (topic.machine)
      text += R"(,"ir":)" + jsonString(ir::print(*topic.machine));
    break;
  case Result::Unknown:
    fmt::format_to(out, R"(,"steps":"{}")", end.steps);
    break;
  case Result::Error:
    if (topic.lineNumber > 0)
      fmt::format_to(out, R"(,"line":{})", topic.lineNumber);
    text += R"(,"error":)" + jsonString(decision.error);
    break;
  }
  text += "}\n";
}

std::string describeHalt(const Standing &end, const Topic &topic) {
  std::string rule = undefinedRuleOf(end, topic);
  return fmt::format("after {} {}{}, with {}", counted(end.steps, "step"),
                     rule.empty() ? "in state " + frontend::printable(end.state) : "at the undefined rule " + rule,
                     end.status == "halt" ? "" : fmt::format(" ({})", end.status),
                     counted(end.nonblank, "non-blank cell"));
}

std::string describe(const Decision &decision, const Topic &topic) {
  switch (decision.result) {
  case Result::Halts:
    return describeHalt(decision.standing, topic);
  case Result::NeverHalts:
    return fmt::format("({}): {}", decision.proof.method, decision.proof.reason);
  case Result::Unknown:
    return "after " + counted(decision.standing.steps, "step");
  case Result::Error:
    break;
  }
  return (topic.lineNumber > 0 ? fmt::format("in line {}: ", topic.lineNumber) : "in deciding: ") + decision.error;
}

} // namespace

std::string jsonString(llvm::StringRef text) {
  if (llvm::all_of(text, [](char byte) { return byte >= '#' && byte <= 'z' && byte != '\\'; }))
    return '"' + text.str() + '"';
  std::string quoted;
  llvm::raw_string_ostream(quoted) << llvm::json::Value(asUtf8(text));
  return quoted;
}

uint64_t Tally::total() const { return std::accumulate(counts.begin(), counts.end(), uint64_t{0}); }

void Tally::add(const Decision &decision, llvm::StringRef machine) {
  ++counts[size_t(decision.result)];
  if (decision.result == Result::Halts && isGreater(decision.standing.steps, mostSteps))
    std::tie(mostSteps, champion) = std::pair(decision.standing.steps, machine);
}

void Tally::add(const Tally &later) {
  std::ranges::transform(counts, later.counts, counts.begin(), std::plus());
  if (isGreater(later.mostSteps, mostSteps))
    std::tie(mostSteps, champion) = std::tie(later.mostSteps, later.champion);
}

void Report::write(const Decision &decision, const Topic &topic, std::string &text) const {
  if (!lists[size_t(decision.result)])
    return;
  if (isJson)
    return writeJson(decision, topic, text);
  fmt::format_to(std::back_inserter(text), "{} {} {}\n",
                 topic.isBeaver ? topic.name.str() : frontend::printable(asUtf8(topic.name)),
                 resultNames[size_t(decision.result)], describe(decision, topic));
}

std::string Report::summary(const Tally &tally) const {
  if (isJson)
    return fmt::format(R"({{"total":{},"halts":{},"never_halts":{},"unknown":{},"most_steps":"{}","champion":"{}"}})"
                       "\n",
                       tally.total(), tally[Result::Halts], tally[Result::NeverHalts], tally[Result::Unknown],
                       tally.mostSteps.empty() ? "0" : tally.mostSteps, tally.champion);
  std::string text =
      fmt::format("{}: {} halt, {} never halt, {} unknown\n", counted(std::to_string(tally.total()), "machine"),
                  tally[Result::Halts], tally[Result::NeverHalts], tally[Result::Unknown]);
  if (!tally.champion.empty())
    text += fmt::format("the longest to halt takes {}: {}\n", counted(tally.mostSteps, "step"), tally.champion);
  return text;
}

} // namespace tmc::decide
