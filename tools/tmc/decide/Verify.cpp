#include "tools/tmc/decide/Verify.h"

#include "frontend/Diagnostics.h"
#include "frontend/dialects/BbSpelling.h"
#include "ir/Unicode.h"
#include "ir/checkers/Checkers.h"
#include "ir/checkers/Limits.h"
#include "ir/text/Parser.h"
#include "tools/tmc/Program.h"

namespace tmc::decide {
namespace {

using llvm::StringRef;
namespace json = llvm::json;

constexpr int exitFalseProof = 1;
/// How proofs are tallied.
constexpr Result sound = Result::NeverHalts, flawed = Result::Unknown;

/// LLVM's parser recurses, and spends tens of bytes on each value and kilobytes on each object. Returns the limit that
/// the line is past, or null.
const char *findExcess(StringRef line) {
  size_t depth = 0, values = 0, objects = 0;
  bool isInString = false;
  for (size_t i = 0; i < line.size(); ++i) {
    char byte = line[i];
    i += isInString && byte == '\\';
    isInString ^= byte == '"';
    if (isInString)
      continue;
    depth += (byte == '[' || byte == '{') - (depth > 0 && (byte == ']' || byte == '}'));
    values += byte == ',' || byte == '[' || byte == '{';
    objects += byte == '{';
    if (depth > 16)
      return "16 levels of nesting";
    if (values > 4'194'304)
      return "4,194,304 values";
    if (objects > 1'000)
      return "1,000 objects";
  }
  return nullptr;
}

std::optional<std::string> findFlaw(const json::Object &result) {
  ir::Machine machine;
  if (const json::Value *text = result.get("ir")) {
    ir::Parsed parsed =
        ir::parse(text->getAsString().value_or(""), [](StringRef, llvm::ArrayRef<StringRef>) { return std::string(); });
    if (!parsed.problems.empty())
      return "'ir' is no machine: " + parsed.problems.front().message;
    machine = std::move(parsed.machine);
  } else if (StringRef spelling = result.getString("machine").value_or(""); frontend::bb::isStandard(spelling)) {
    machine = Beaver(spelling).load();
  } else {
    return "'machine' is no busy-beaver string, and there is no 'ir'";
  }
  std::optional<StringRef> input = result.get("input") ? result.getString("input") : "";
  // A character has four bytes at most, and takes as many once it is decoded.
  if (input && input->size() > 4 * ir::checkers::limits::firstCells)
    return "the first tape is too large to check";
  std::optional<std::u32string> characters = input ? ir::decodeUtf8(*input) : std::nullopt;
  if (!characters)
    return "'input' is not text";
  const json::Object *proof = result.getObject("proof");
  if (!proof)
    return "there is no 'proof'";
  return ir::checkers::findFlaw(machine, *characters, result.getString("method").value_or(""), *proof);
}

void verifyLine(Task &task, StringRef file, bool isJson) {
  auto count = [&](Result result) { ++task.tally.counts[size_t(result)]; };
  auto refuse = [&](const std::string &message) {
    task.messages = fmt::format("{}:{}: error: {}\n", file, task.entry.lineNumber, message);
    count(Result::Error);
  };
  if (const char *limit = findExcess(task.entry.line))
    return refuse(fmt::format("more than {} in a line, which is the limit", limit));
  std::optional<json::Value> value = llvm::expectedToOptional(json::parse(task.entry.line));
  const json::Object *result = value ? value->getAsObject() : nullptr;
  if (!result)
    return refuse("expected a line of `tmc decide --json`");
  if (result->getString("result") == "halts")
    return count(Result::Halts);
  if (result->getString("result") != "never-halts")
    return;
  std::optional<std::string> flaw = findFlaw(*result);
  count(flaw ? flawed : sound);
  StringRef machine = result->getString("machine").value_or("");
  if (flaw && isJson)
    task.output = fmt::format(R"({{"machine":{},"line":{},"flaw":{}}})"
                              "\n",
                              jsonString(machine), task.entry.lineNumber, jsonString(*flaw));
  else if (flaw)
    task.output = fmt::format("{}:{}: the proof for {} is false: {}\n", file, task.entry.lineNumber,
                              frontend::printable(machine), frontend::printable(*flaw));
}

std::string describeProofs(const Tally &tally) {
  uint64_t proofs = tally[sound] + tally[flawed];
  return fmt::format("{} proof{} checked, {} false", proofs, proofs == 1 ? "" : "s", tally[flawed]);
}

} // namespace

int verify(const std::string &file, const Shard &shard, bool isJson, bool showsProgress, Pipeline pipeline) {
  frontend::LineReader reader(file);
  std::string name = file == "-" ? "<stdin>" : frontend::printable(file);
  pipeline.produce = [&](const Pipeline::Submit &submit) {
    while (std::optional<StringRef> line = reader.next())
      if (!line->trim().empty() && shard.holds(reader.lineNumber - 1))
        submit({.line = line->str(), .lineNumber = reader.lineNumber}, !reader.hasLineReady());
  };
  pipeline.makeWorker = [&] { return [&](Task &task) { verifyLine(task, name, isJson); }; };
  pipeline.report = [](const Task &task) { err() << task.messages; };
  if (showsProgress)
    pipeline.progress = describeProofs;
  Tally tally = pipeline.run();

  if (!reader.failure.empty())
    err() << name << ": error: cannot read the file: " << reader.failure << '\n';
  else if (isJson)
    out() << fmt::format(R"({{"proofs":{},"false":{}}})", tally[sound] + tally[flawed], tally[flawed]) << '\n';
  else
    out() << describeProofs(tally) << '\n';
  if (uint64_t halts = tally[Result::Halts])
    err() << fmt::format("{}: note: halts have no proof, so {} not checked\n", name,
                         halts == 1 ? "one line was" : fmt::format("{} lines were", halts));
  if (tally[flawed] > 0)
    return exitFalseProof;
  return tally[Result::Error] > 0 || !reader.failure.empty() ? exitError : 0;
}

} // namespace tmc::decide
