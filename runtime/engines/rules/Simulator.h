// Runs a machine on a compressed tape. A move is one of four things, and the first that applies is made:
//
//   a rule         (1)^5 B> (10)^900  ->  (1)^1805 B> (10)^1     any number of laps of a loop that has been proved
//   a crossing     B> (10)^900        ->  (00)^900 B>            a transition that keeps its stance, over a whole run
//   a transition   B> (10)^900        ->  <C (11)^1 (10)^899
//   plain steps    inside an open pair of blocks, where a run begins and ends
//
// `Count` is Checked in executables, which have a budget of steps and a position, and an integer of any size in tmc.
#pragma once

#include "runtime/engines/rules/BlockChooser.h"
#include "runtime/engines/rules/Learner.h"

namespace tmc::rt::rules {

/// The proofs that a run never halts.
enum class Endless { Unknown, Cycle, Drift, Loop };

template <class Count>
class Simulator : Pinned {
public:
  [[clang::minsize]] Simulator(Configuration &configuration, Table &table)
      : heap(configuration.memory), blocks(configuration, table, heap),
        sides{{blocks, heap, blocks.wall == none ? 0 : blocks.wall}, {blocks, heap, 0}}, learner(blocks, heap) {}

  /// Starts once the sides have their cells, the one under the head first on the right. False if there is no memory.
  bool start(uint32_t row) {
    learner.abandon();
    pair.row = row;
    endless = Endless::Unknown;
    // What other engines have done meanwhile is no merit of this size of block.
    if (chooser.isSettled())
      lastStintSteps = 0;
    return openAtHead(blocks.size ? blocks.size : bestPeriod(sample().view(), blocks.largestSize(), 0));
  }

  /// False if it cannot: no rule of the machine applies, or the budget or the memory is spent.
  bool move() {
    if (!sides[left].reach(1) || !sides[right].reach(1))
      return false;
    ++moves;
    lastRule = nullptr;
    if (isOpen)
      return stepInPair();
    const Transition *transition = blocks.find(stance, sides[stance.facing].top().word);
    if (!transition)
      return false;
    bool hasMoved = false;
    for (uint32_t index = transition->firstRule; index != none && !hasMoved; index = learner.rules[index].older)
      hasMoved = apply(learner.rules[index]);
    if (hasMoved || cross(*transition) || take(*transition))
      learner.afterMove(stance);
    else
      open();
    return true;
  }

  /// Applies a rule that starts in the present stance, as often as the budget allows. False if it does not apply.
  [[gnu::noinline]] bool apply(const Rule<Count> &rule) {
    if (!match.find(rule, sides))
      return false;
    bool isWhole = !rule.loops || match.limit;
    if (!isWhole)
      match.values[lapsVariable] = prove(kindOf(rule)) ? budget : 0;
    Count cost = journal && isWhole ? 0 : rule.steps.at(match.values);
    if constexpr (Count::isBounded)
      if (!fits(cost, totalsScale)) {
        isWhole = false;
        if (!rule.loops || !fitLaps(rule, cost))
          return false;
      }
    Count shift = rule.shift.at(match.values);
    if (!shift.isValid() || !evaluateCounts(rule))
      return false;
    if (isWhole)
      eachRecorder([&](Recorder<Count> &recorder) { recorder.follow(rule, match.values, match.limit); });
    else
      interrupt();
    replaceRuns(rule);
    cost.divideBy(totalsScale);
    shift.divideBy(totalsScale);
    spend(cost, shift);
    lastRule = &rule;
    return true;
  }

  bool isReviewDue() const { return moves >= nextReview; }
  /// Considers another size of block. False if there is no memory.
  [[gnu::noinline]] bool review() {
    Count stintSteps = steps - stepsAtReview;
    double gain = lastStintSteps == 0 ? 1 : ratio(stintSteps, lastStintSteps);
    lastStintSteps = stintSteps;
    stepsAtReview = steps;
    unsigned size = chooser.review(gain, blocks, chooser.wantsSample(gain) ? sample().view() : View<uint16_t>{});
    nextReview = moves + chooser.stint();
    return size == blocks.size || reblock(size);
  }

  uint32_t &row() { return isOpen ? pair.row : stance.row; }

  Heap heap;
  Blocks blocks;
  Stack<Count> sides[2];
  Learner<Count> learner;
  /// Between the sides lies either a pair, or the back block of a stance.
  bool isOpen = true;
  Pair pair;
  Stance stance{};

  Count steps;
  uint64_t moves = 0, crossings = 0;
  Endless endless = Endless::Unknown;
  /// The rule of the last move, if it was one. It may have been moved since, if a loop was learnt.
  const Rule<Count> *lastRule = nullptr;
  Match<Count> match;

  // Only where counts are bounded.
  Count budget;
  /// The position of the first cell between the sides.
  int64_t origin = 0;

  /// While there is one, it is shown each move, and the steps of that move are left for its owner to count. It is
  /// dropped in front of a move that it cannot follow.
  Recorder<Count> *journal = nullptr;

private:
  struct Sample {
    static constexpr size_t eachSide = 160;
    View<uint16_t> view() const { return {cells, size}; }
    uint16_t cells[2 * eachSide + 2 * mostBlockCells];
    size_t size;
  };

  Sample sample() const {
    Sample sample;
    size_t size = sides[left].sample(sample.cells, Sample::eachSide);
    for (size_t index = 0; index < size / 2; ++index)
      swap(sample.cells[index], sample.cells[size - 1 - index]);
    for (unsigned index = 0; index < blocks.size * (1 + isOpen); ++index)
      sample.cells[size++] = isOpen
                                 ? pair.cells[index]
                                 : blocks.cellOf(stance.back, stance.facing == left ? index : blocks.size - 1 - index);
    sample.size = size + sides[right].sample(sample.cells + size, Sample::eachSide);
    return sample;
  }

  template <class Visit>
  void eachRecorder(Visit visit) {
    if (learner.isRecording)
      visit(learner.recorder);
    if (!Count::isBounded && journal)
      visit(*journal);
  }

  void interrupt() {
    learner.abandon();
    journal = nullptr;
  }

  /// Returns whether it was known before. The first time, the caller is given a chance to stop.
  bool prove(Endless proof) {
    bool wasKnown = endless != Endless::Unknown;
    endless = wasKnown ? endless : proof;
    return wasKnown && Count::isBounded;
  }

  Endless kindOf(const Rule<Count> &loop) const {
    for (const auto &side : loop.after)
      for (const auto &made : side)
        if (loop.slopeOf(made.count))
          return Endless::Loop;
    return loop.shift.isZero() ? Endless::Cycle : Endless::Drift;
  }

  bool fits(const Count &cost, int64_t scale = 1) const {
    return !Count::isBounded || (cost.isValid() && !((scale == 1 ? budget : budget * scale) < cost));
  }

  void spend(const Count &cost, const Count &shift) {
    if (!journal)
      steps += cost;
    if constexpr (Count::isBounded) {
      budget -= cost;
      origin += static_cast<int64_t>(shift.low() * blocks.size);
    }
  }

  /// Lowers the laps to the most that the budget allows, by bisection. False if it does not allow one.
  bool fitLaps(const Rule<Count> &rule, Count &cost) {
    Count &laps = match.values[lapsVariable], fitting = -1, tooMany = laps;
    // Most often a loop has just been cut short, and not one more lap fits.
    for (laps = 0; fitting + 1 < tooMany; (laps = fitting + tooMany).divideBy(2))
      (fits(rule.steps.at(match.values), totalsScale) ? fitting : tooMany) = laps;
    laps = fitting;
    cost = rule.steps.at(match.values);
    return !(fitting < 0);
  }

  bool evaluateCounts(const Rule<Count> &rule) {
    counts.truncate(0);
    for (unsigned side = left; side <= right; ++side) {
      if (!counts.reserve(rule.after[side].size()) || !sides[side].runs.reserve(rule.after[side].size()))
        return false;
      for (const auto &made : rule.after[side]) {
        counts.push(made.count.at(match.values));
        if (!counts.top().isValid())
          return false;
      }
    }
    return true;
  }

  void replaceRuns(const Rule<Count> &rule) {
    Count *count = counts.begin();
    for (unsigned side = left; side <= right; ++side) {
      auto &runs = sides[side].runs;
      runs.truncate(runs.size() - rule.before[side].size());
      for (const auto &made : rule.after[side])
        runs.push({made.word, blocks.size, static_cast<Count &&>(*count++)});
    }
    stance = rule.to;
  }

  bool cross(const Transition &transition) {
    return transition.to == stance && sides[stance.facing].top().count != 1 && crossRun(transition);
  }

  [[gnu::noinline]] bool crossRun(const Transition &transition) {
    Stack<Count> &ahead = sides[stance.facing], &behind = sides[!stance.facing];
    bool isEndless = ahead.top().isEndless();
    if (isEndless && !prove(Endless::Drift))
      return false;
    Count count = ahead.top().count, cost = journal ? 0 : count * transition.steps;
    if (isEndless || !fits(cost)) {
      (count = budget).divideBy(transition.steps);
      if (count == 0)
        return false;
      interrupt();
      cost = count * transition.steps;
      if (!isEndless)
        ahead.top().count -= count;
    } else {
      eachRecorder([&](Recorder<Count> &recorder) {
        recorder.put(transition, behind.top(), recorder.take(transition, ahead.top(), /*whole=*/true));
      });
      ahead.pop();
    }
    behind.push(transition.written, count);
    ++crossings;
    spend(cost, !Count::isBounded ? 0 : stance.facing == right ? count : -count);
    return true;
  }

  bool take(const Transition &transition) {
    if (!transition.steps || !fits(transition.steps))
      return false;
    Stack<Count> &ahead = sides[stance.facing], &behind = sides[!transition.to.facing];
    eachRecorder([&](Recorder<Count> &recorder) { recorder.take(transition, ahead.top(), /*whole=*/false); });
    ahead.popBlock();
    eachRecorder([&](Recorder<Count> &recorder) { recorder.put(transition, behind.top(), {heap, 1}); });
    behind.pushBlock(transition.written);
    if (!journal)
      steps.nudge(transition.steps);
    if constexpr (Count::isBounded) {
      budget.nudge(-int64_t{transition.steps});
      origin += (int64_t{stance.facing} + transition.to.facing - 1) * blocks.size;
    }
    stance = transition.to;
    return true;
  }

  [[gnu::noinline]] void open() {
    interrupt();
    pair = blocks.open(stance, sides[stance.facing].top().word);
    sides[stance.facing].popBlock();
    origin -= stance.facing == left ? blocks.size : 0;
    isOpen = true;
  }

  [[gnu::noinline]] bool stepInPair() {
    interrupt();
    uint64_t most = unlimited;
    if constexpr (Count::isBounded)
      most = budget.low();
    uint32_t period, taken = blocks.step(pair, most, period);
    spend(taken, 0);
    if (period && prove(Endless::Cycle)) {
      Count laps = budget;
      spend(budget - laps.divideBy(period), 0);
    }
    if (blocks.hasLeft(pair)) {
      Word written;
      stance = blocks.close(pair, written);
      sides[!stance.facing].pushBlock(written);
      origin += stance.facing == right ? blocks.size : 0;
      isOpen = false;
    }
    return taken;
  }

  bool reblock(unsigned size) {
    // Once the pair is taken apart there is no way back, so the room for its cells is found first.
    for (Stack<Count> &side : sides)
      if (!side.reach(2 * mostBlockCells) || !side.runs.reserve(2 * mostBlockCells + 2 * side.spare))
        return false;
    if (!isOpen)
      open();
    interrupt();
    blocks.bounce(pair);
    for (Stack<Count> &side : sides)
      side.unblock();
    for (int index = 0; index < pair.head; ++index)
      sides[left].pushUnready({pair.cells[index], 1, 1});
    for (int index = static_cast<int>(2 * blocks.size); index-- > pair.head;)
      sides[right].pushUnready({pair.cells[index], 1, 1});
    origin += pair.head;
    return openAtHead(size);
  }

  /// `origin` is the head's position, and the sides have no runs of whole blocks.
  bool openAtHead(unsigned size) {
    if (!sides[left].reach(0) || !sides[right].reach(0))
      return false;
    if (size != blocks.size) {
      blocks.resize(size);
      learner.forget();
    }
    // Blocks always begin at the same positions, so that what has been learnt is met again.
    auto head = static_cast<unsigned>(origin % size + size) % size + size;
    Word back = sides[left].takeCells(head - size), far = sides[left].takeCells(size);
    Word front = sides[right].takeCells(2 * size - head);
    for (unsigned index = 0; index < size; ++index) {
      pair.cells[size - 1 - index] = blocks.cellOf(far, index);
      pair.cells[size + index] = size + index < head ? blocks.cellOf(back, head - 1 - size - index)
                                                     : blocks.cellOf(front, size + index - head);
    }
    pair.head = static_cast<int>(head);
    origin -= head;
    return isOpen = true;
  }

  /// Those that a rule leaves.
  Vector<Count> counts{heap};

  BlockChooser chooser;
  uint64_t nextReview = chooser.stint();
  Count stepsAtReview, lastStintSteps;
};

} // namespace tmc::rt::rules
