// A machine that runs into the step limit on half of 100,000 words would keep everybody waiting for an hour. So each
// case first gets a few thousand steps, which settle nearly all. The rest then get the whole limit, in order, until the
// machine has wasted its allowance on runs that did not end.
#include "tools/tmc/test/Grader.h"

#include "ir/Unicode.h"
#include "ir/provers/Forms.h"
#include "ir/provers/Search.h"

#include <llvm/Support/MathExtras.h>
#include <llvm/Support/Parallel.h>

#include <atomic>
#include <deque>

namespace tmc::test {
namespace {

constexpr size_t casesPerTask = 4096;
constexpr size_t longestShownOutput = 1000;

/// By the methods of `tmc decide`, with the effort of about one run to the default limit.
bool provesEndless(const ir::Machine &machine, const std::string &input) {
  using namespace ir::provers;
  constexpr uint64_t effort = 20'000'000;
  std::u32string characters = *ir::decodeUtf8(input);
  Forms forms(machine, characters);
  Search search;
  search.begin(forms.subject());
  Meter meter(std::chrono::seconds(10));
  Outcome outcome = Outcome::Open;
  while (outcome == Outcome::Open && meter.spent() < effort && !meter.isLate())
    outcome = search.advance(meter);
  return outcome == Outcome::Proved;
}

/// One machine's share of some cases.
class Paper {
public:
  Paper(Grade &grade, llvm::ArrayRef<Case> cases, const GradingSettings &settings)
      : grade(grade), candidate(*grade.candidate), cases(cases), settings(settings), marks(cases.size()),
        wasted(grade.wastedSteps) {
    for (char32_t sign : std::u32string_view(settings.readsEpsilon ? U"εϵλ" : U""))
      if (!candidate.names(sign))
        emptySigns += sign;
    if (candidate.machine.dimensions == 1)
      blank = ir::singleCharacter(candidate.machine.symbols[ir::blank]).value_or(blankMark);
  }

  void tryBriefly(size_t first) {
    Runner runner(candidate, settings.limits.memory);
    for (size_t index = first; index < std::min(first + casesPerTask, cases.size()); ++index)
      marks[index] = mark(runner, cases[index], /*isBrief=*/true);
  }

  /// Returns how many cases want a longer run.
  size_t collectLongRuns() {
    for (size_t index = 0; index < cases.size(); ++index)
      if (marks[index].ending == Ending::StepLimit && (searches() || briefSteps(cases[index]) < settings.limits.steps))
        longRuns.push_back({index});
    return longRuns.size();
  }

  /// Several threads may be in here. They take the runs in order, so all that count are done when they leave.
  void takeLongRuns() {
    Runner runner(candidate, settings.limits.memory);
    for (size_t next = 0; mayGoOn(wasted) && (next = nextLongRun++) < longRuns.size();) {
      LongRun &run = longRuns[next];
      run.mark = mark(runner, cases[run.index], /*isBrief=*/false);
      wasted += run.waste = wasteOf(run.mark.ending, runner);
    }
  }

  void sumUp() {
    for (const LongRun &run : longRuns)
      if (mayGoOn(grade.wastedSteps)) {
        marks[run.index] = run.mark;
        grade.wastedSteps += run.waste;
      } else {
        marks[run.index].isCutShort = true;
      }
    std::optional<Runner> runner;
    for (auto [tried, mark] : llvm::zip(cases, marks)) {
      ++(mark.passed ? grade.passed : grade.failed);
      grade.cutShort += mark.isCutShort;
      if (!mark.passed && !mark.isCutShort && grade.failures.size() < settings.mostFailures)
        grade.failures.push_back(describe(tried, mark.ending, runner));
    }
  }

private:
  /// Fifty runs to the default limit.
  static constexpr uint64_t allowance = 500'000'000;
  /// What a step of a search costs, in ordinary steps.
  static constexpr uint64_t searchWeight = 16;
  static constexpr unsigned mostFailedProofs = 3;

  struct Mark {
    Ending ending = Ending::StepLimit;
    bool passed = false, isCutShort = false;
  };
  struct LongRun {
    size_t index;
    Mark mark;
    uint64_t waste = 0;
  };

  bool mayGoOn(uint64_t waste) const { return settings.isExhaustive || waste < allowance; }
  bool searches() const { return candidate.machine.isNondeterministic(); }

  uint64_t wasteOf(Ending ending, const Runner &runner) const {
    uint64_t steps = isVerdict(ending) ? 0 : ending == Ending::NeverHalts ? runner.steps() : settings.limits.steps;
    return std::min(llvm::SaturatingMultiply<uint64_t>(steps, searches() ? searchWeight : 1), allowance / 3);
  }

  /// Enough for a machine that takes quadratic time. A search that is known to run away gets less.
  uint64_t briefSteps(const Case &tried) const {
    uint64_t length = std::min<size_t>(tried.inputs[0].size(), 100);
    uint64_t steps = 2500 + 4 * length * length;
    return std::min(searches() && !mayGoOn(grade.wastedSteps) ? steps / searchWeight : steps, settings.limits.steps);
  }

  bool isEmptySign(std::optional<char32_t> character) const {
    return character && llvm::is_contained(emptySigns, *character);
  }

  Inputs typedInputs(const Case &tried) const {
    Inputs inputs = tried.inputs;
    for (std::string &input : inputs)
      if (isEmptySign(ir::singleCharacter(input)))
        input.clear();
    return inputs;
  }

  /// No line's text starts or ends with its own blank.
  std::u32string_view expectedOutput(const Case &tried) const {
    std::u32string_view cells = *tried.output;
    while (!cells.empty() && (cells.front() & ~blankMark) == blank)
      cells.remove_prefix(1);
    while (!cells.empty() && (cells.back() & ~blankMark) == blank)
      cells.remove_suffix(1);
    return cells.size() == 1 && isEmptySign(cells[0]) ? U"" : cells;
  }

  Mark mark(Runner &runner, const Case &tried, bool isBrief) const {
    uint64_t maxExplored = isBrief ? briefSteps(tried) : UINT64_MAX;
    uint64_t maxSteps = isBrief ? briefSteps(tried) : settings.limits.steps;
    Ending ending = emptySigns.empty() ? runner.runOn(tried.inputs, maxSteps, maxExplored)
                                       : runner.runOn(typedInputs(tried), maxSteps, maxExplored);
    if (!isVerdict(ending) || tried.verdict.value_or(ending) != ending || !tried.output)
      return {ending, tried.verdict == ending};
    std::u32string_view expected = expectedOutput(tried);
    return {ending, agree(expected, runner.output(expected.size() + 1),
                          candidate.machine.input.upperCase || tried.outputIgnoresCase)};
  }

  static Failure::Answer shown(std::u32string_view output) {
    return {spell(output.substr(0, longestShownOutput)) + (output.size() > longestShownOutput ? "..." : ""), true};
  }

  /// Outputs are not kept, so a run with a wrong one is repeated.
  Failure describe(const Case &tried, Ending ending, std::optional<Runner> &runner) {
    Inputs inputs = typedInputs(tried);
    if (ending == Ending::StepLimit && inputs.size() == 1 && !searches() && grade.failedProofs < mostFailedProofs) {
      if (provesEndless(candidate.machine, inputs[0]))
        ending = Ending::NeverHalts;
      else
        ++grade.failedProofs;
    }
    Failure failure{std::move(inputs), ending, {}, {nameOf(ending)}};
    if (tried.verdict && tried.verdict != ending) {
      failure.expected = {nameOf(*tried.verdict)};
      return failure;
    }
    failure.expected = shown(expectedOutput(tried));
    if (isVerdict(ending)) {
      if (!runner)
        runner.emplace(candidate, settings.limits.memory);
      runner->runOn(failure.inputs, settings.limits.steps);
      failure.got = shown(runner->output(longestShownOutput + 1));
    }
    return failure;
  }

  Grade &grade;
  const Candidate &candidate;
  llvm::ArrayRef<Case> cases;
  const GradingSettings &settings;
  std::u32string emptySigns;
  /// No character, on a plane.
  char32_t blank = blankMark;

  std::vector<Mark> marks;
  std::vector<LongRun> longRuns;
  std::atomic<size_t> nextLongRun = 0;
  std::atomic<uint64_t> wasted;
};

} // namespace

void grade(llvm::MutableArrayRef<Grade> grades, llvm::ArrayRef<Case> cases, const GradingSettings &settings) {
  std::deque<Paper> papers;
  for (Grade &grade : grades)
    if (grade.candidate)
      papers.emplace_back(grade, cases, settings);

  size_t tasks = llvm::divideCeil(cases.size(), casesPerTask);
  llvm::parallelFor(0, papers.size() * tasks,
                    [&](size_t task) { papers[task / tasks].tryBriefly(task % tasks * casesPerTask); });

  std::vector<Paper *> shifts;
  for (Paper &paper : papers)
    shifts.insert(shifts.end(), std::min(paper.collectLongRuns(), llvm::parallel::getThreadCount()), &paper);
  llvm::parallelForEach(shifts, std::mem_fn(&Paper::takeLongRuns));
  llvm::parallelForEach(papers, std::mem_fn(&Paper::sumUp));
}

} // namespace tmc::test
