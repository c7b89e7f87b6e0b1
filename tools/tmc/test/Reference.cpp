#include "tools/tmc/test/Reference.h"

#include "frontend/Text.h"
#include "ir/Unicode.h"

#include <fmt/core.h>
#include <llvm/Support/MathExtras.h>
#include <llvm/Support/Parallel.h>

namespace tmc::test {
namespace {

constexpr size_t largestBatch = 1 << 14, tasksPerBatch = 32;
/// Batches stop growing once their words and outputs have this many cells.
constexpr size_t mostBatchCells = 1 << 24;
constexpr size_t longestOutput = 1 << 24;

} // namespace

uint64_t countWords(size_t symbols, uint64_t length) {
  if (symbols == 1)
    return llvm::SaturatingAdd<uint64_t>(length, 1);
  uint64_t count = 1;
  for (; length && count < UINT64_MAX; --length)
    count = llvm::SaturatingMultiplyAdd<uint64_t>(count, symbols, 1);
  return count;
}

Reference::Reference(const Candidate &candidate, std::u32string_view alphabet, uint64_t length, Comparison comparison,
                     Limits limits)
    : candidate(candidate),
      comparison(comparison == Comparison::Default && !candidate.givesVerdicts() ? Comparison::Output : comparison),
      limits(limits), remaining(countWords(alphabet.size(), length)) {
  for (char32_t letter : alphabet)
    letters.push_back(ir::encodeUtf8(letter));
}

std::string Reference::takeWord() {
  std::string text;
  for (uint32_t letter : word)
    text += letters[letter];
  auto place = word.rbegin();
  for (; place != word.rend() && ++*place == letters.size(); ++place)
    *place = 0;
  if (place == word.rend())
    word.push_back(0);
  --remaining;
  return text;
}

std::string Reference::solve(Runner &runner, Case &open) const {
  Ending ending = runner.runOn(open.inputs, limits.steps);
  auto on = [&] { return " on " + frontend::quoted(open.inputs[0]); };
  if (ending == Ending::NeverHalts)
    return "never halts" + on();
  if (ending == Ending::StepLimit)
    return fmt::format("takes more than {} steps{}; --max-steps sets another limit", limits.steps, on());
  if (ending == Ending::MemoryLimit)
    return "runs out of memory" + on() + "; --max-memory sets another limit";
  if (ending == Ending::Refused)
    return "has no symbol for a character of " + frontend::quoted(open.inputs[0]);

  Comparison wanted = comparison != Comparison::Default ? comparison
                      : ending == Ending::Halt          ? Comparison::Output
                                                        : Comparison::Verdict;
  open.outputIgnoresCase = candidate.machine.input.upperCase;
  if (wanted != Comparison::Output)
    open.verdict = ending;
  if (wanted != Comparison::Verdict)
    open.output = runner.output(longestOutput + 1);
  if (open.output && open.output->size() > longestOutput)
    return fmt::format("leaves more than {} cells{}, which is the limit", longestOutput, on());
  return "";
}

llvm::Expected<std::vector<Case>> Reference::nextCases() {
  std::vector<Case> cases(std::min<uint64_t>(batchSize, remaining));
  for (Case &open : cases)
    open.inputs.push_back(takeWord());

  std::string problems[tasksPerBatch];
  llvm::parallelFor(0, tasksPerBatch, [&](size_t task) {
    Runner runner(candidate, limits.memory);
    size_t end = cases.size() * (task + 1) / tasksPerBatch;
    for (size_t index = cases.size() * task / tasksPerBatch; index < end && problems[task].empty(); ++index)
      problems[task] = solve(runner, cases[index]);
  });
  for (const std::string &problem : problems)
    if (!problem.empty())
      return llvm::createStringError("the reference " + problem);

  size_t cells = 0;
  for (const Case &solved : cases)
    cells += solved.inputs[0].size() + (solved.output ? solved.output->size() : 0);
  batchSize = cells > mostBatchCells ? std::max<size_t>(batchSize / 2, 1) : std::min(2 * batchSize, largestBatch);
  return cases;
}

} // namespace tmc::test
