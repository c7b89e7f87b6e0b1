#include "tools/tmc/test/Replay.h"

#include "frontend/Text.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/JSON.h>

namespace tmc::test {
namespace {

std::string shellWord(const std::string &word) {
  auto isPlain = [](char byte) { return llvm::isAlnum(byte) || llvm::StringRef("_-./+:@%").contains(byte); };
  if (!word.empty() && llvm::all_of(word, isPlain))
    return word;
  bool isPrintable = llvm::json::isUTF8(word) && frontend::printable(word) == word;
  std::string text = isPrintable ? "'" : "$'";
  for (char byte : word)
    if (isPrintable)
      text += byte == '\'' ? R"('\'')" : std::string{byte};
    else if (llvm::isPrint(byte) && byte != '\'' && byte != '\\')
      text += byte;
    else
      text += fmt::format("\\{:03o}", static_cast<unsigned char>(byte));
  return text + '\'';
}

std::vector<std::string> sourceWords(const frontend::Options &options) {
  std::vector<std::string> words;
  auto add = [&](const char *name, const std::optional<std::string> &value) {
    if (value)
      words.insert(words.end(), {name, *value});
  };
  if (!options.dialect.empty())
    add("--dialect", options.dialect);
  add("--start", options.start);
  for (const std::string &state : options.accept)
    add("--accept", state);
  if (options.leftEnd)
    add("--left-end", options.leftEnd == ir::Wall::Stay ? "stay" : "fall");
  if (options.ties != frontend::Ties::AsInDialect)
    words.emplace_back(options.ties == frontend::Ties::AreAlternatives ? "--nondeterministic" : "--first-match");
  add("--alphabet", options.alphabet);
  add("--right-eot", options.rightEot);
  if (options.select)
    add("--select", std::to_string(*options.select));
  return words;
}

} // namespace

std::string replayCommand(const Grade &grade, const Failure &failure, Limits limits) {
  std::vector<std::string> options = sourceWords(grade.candidate->options), operands{grade.file};
  bool isUnfinished = !isVerdict(failure.ending) && failure.ending != Ending::Refused;
  if (isUnfinished || grade.candidate->machine.stepLimit)
    options.insert(options.end(), {"--max-steps", std::to_string(limits.steps)});
  if (failure.ending == Ending::MemoryLimit)
    options.insert(options.end(), {"--max-memory", std::to_string(limits.memory)});
  // The tape of a run that does not end may fill a screen many times.
  if (isUnfinished)
    options.insert(options.end(), {"--tape", "count"});
  llvm::append_range(operands, failure.inputs);

  bool needsDashes =
      llvm::any_of(operands, [](const std::string &word) { return word.starts_with('-') && word != "-"; });
  if (needsDashes)
    options.emplace_back("--");
  operands.insert(needsDashes ? operands.begin() : operands.end(), options.begin(), options.end());
  return "tmc run " + llvm::join(llvm::map_range(operands, shellWord), " ");
}

} // namespace tmc::test
