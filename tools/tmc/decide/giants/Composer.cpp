#include "tools/tmc/decide/giants/Composer.h"

#include <llvm/ADT/STLExtras.h>

namespace tmc::decide {
namespace {

constexpr unsigned mostMoves = 256, partsOfRule = 8, firstLoopingLevel = 2;
/// For one transition. Rounds differ by a remainder or two; sequences of them seldom come again unless they repeat.
constexpr size_t mostRounds = 32, mostSequences = 4;
/// Bounds the time of one composition.
constexpr size_t mostCoefficientBits = 1 << 21;

bool isHuge(const rt::rules::Polynomial<Integer> &polynomial) {
  return polynomial.constant.bits() > mostCoefficientBits ||
         llvm::any_of(polynomial.terms, [](auto &term) { return term.coefficient.bits() > mostCoefficientBits; });
}

} // namespace

Composer::Recorder &Composer::recorderOf(size_t level, const rt::rules::Stance &stance) {
  while (levels.size() <= level)
    levels.emplace_back(simulator.heap);
  if (!levels[level].parts)
    levels[level].recorder.begin(stance);
  return levels[level].recorder;
}

void Composer::settle() {
  for (Level &level : levels)
    if (std::exchange(level.parts, 0)) {
      Integer steps = level.recorder.rule.steps.at(level.recorder.values);
      steps.divideBy(rt::rules::totalsScale);
      simulator.steps += steps;
    }
}

void Composer::forget() {
  settle();
  levels.clear();
  loopsKnown = simulator.learner.rules.size();
}

/// Rounds that repeat may be a loop that the learner has missed. Climbing the levels would do, but in each pass anew.
bool Composer::closeLoop(Level &level) {
  Rule &rule = level.recorder.rule;
  if (rule.from != rule.to)
    return false;
  auto oneLap = rule.steps;
  if (!rt::rules::LoopCloser<Integer>::close(level.recorder))
    return false;
  std::swap(rule.steps, oneLap);
  settle();
  std::swap(rule.steps, oneLap);
  simulator.learner.keep(rule);
  return true;
}

void Composer::countPart(size_t level, bool isLast, bool isWorthKeeping) {
  Level &finished = levels[level];
  Rule &rule = finished.recorder.rule;
  ++finished.parts;
  if (finished.recorder.isUnwieldy() || isHuge(rule.steps))
    return settle();
  if (level >= firstLoopingLevel && closeLoop(finished))
    return;
  if (!isLast && finished.parts < (level ? partsOfRule : mostMoves))
    return;
  finished.parts = 0;
  recorderOf(level + 1, rule.from).follow(rule, finished.recorder.values, nullptr);
  if (isWorthKeeping) {
    auto &rivals =
        finished.known[{rule.from.row, rule.from.facing, rule.from.back, rule.before[rule.from.facing][0].word}];
    if (rivals.size() == (level ? mostSequences : mostRounds))
      rivals.erase(rivals.begin());
    rivals.push_back(std::move(rule));
  }
  countPart(level + 1, /*isLast=*/false, isWorthKeeping);
}

/// A rule of some level is a part of the next, and must not overtake the parts that wait below.
bool Composer::applyKnown() {
  const rt::rules::Stance stance = simulator.stance;
  if (!simulator.sides[stance.facing].reach(1))
    return false;
  Key key{stance.row, stance.facing, stance.back, simulator.sides[stance.facing].top().word};
  size_t empty = 0;
  while (empty < levels.size() && !levels[empty].parts)
    ++empty;
  for (size_t level = empty; level-- > 0;) {
    auto rivals = levels[level].known.find(key);
    if (rivals == levels[level].known.end())
      continue;
    simulator.journal = &recorderOf(level + 1, stance);
    for (const Rule &rule : llvm::reverse(rivals->second))
      if (simulator.apply(rule)) {
        countPart(level + 1, /*isLast=*/false, /*isWorthKeeping=*/true);
        return true;
      }
  }
  return false;
}

bool Composer::move() {
  if (simulator.learner.rules.size() != loopsKnown)
    forget();
  // The learner must see plain moves to find loops among them, but is woken less often for that.
  constexpr uint64_t roundsPerMove = 64;
  if (!simulator.isOpen && !simulator.learner.isRecording && applyKnown()) {
    if (++applied % roundsPerMove == 0)
      simulator.learner.afterMove(simulator.stance);
    simulator.journal = nullptr;
    return true;
  }
  simulator.journal = &recorderOf(0, simulator.stance);
  bool hasMoved = simulator.move(), wasRecorded = std::exchange(simulator.journal, nullptr);
  // A round ends with a loop, which leaves a count at a known place.
  if (hasMoved && wasRecorded)
    countPart(0, simulator.lastRule, simulator.lastRule);
  else
    settle();
  return hasMoved;
}

} // namespace tmc::decide
