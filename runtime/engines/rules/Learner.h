// Finds the loops of a run, and keeps their rules.
//
// It records from an arbitrary move on, in the hope of coming back to the same shape. Once a loop has a rule it is a
// single move, so the next recording finds the loop around it. Recordings that fail double in length.
#pragma once

#include "runtime/engines/rules/Loop.h"

namespace tmc::rt::rules {

template <class Count>
class Learner {
public:
  Learner(Blocks &blocks, Heap &heap) : rules(heap), recorder(heap), blocks(blocks) {}

  /// Must be told of every move.
  void afterMove(const Stance &stance) {
    if (isRecording || !--countdown)
      review(stance);
  }

  /// For a move that a recording cannot follow.
  void abandon() {
    if (isRecording)
      countdown = 1;
    isRecording = false;
  }

  /// Takes a loop, to be tried before the older ones.
  void keep(Rule<Count> &rule) {
    constexpr size_t mostRules = 4096, mostRivals = 8;
    if (rules.size() == mostRules) {
      blocks.resize(blocks.size);
      return forget();
    }
    if (!rules.reserve(1) || rules.heap().hasFailed)
      return;
    Transition *first = blocks.find(rule.from, rule.before[rule.from.facing][0].word);
    if (!first)
      return;
    rule.older = first->firstRule;
    first->firstRule = rules.size();
    rules.push(static_cast<Rule<Count> &&>(rule));
    Rule<Count> *last = &rules.top();
    for (size_t rivals = 1; rivals < mostRivals && last->older != none; ++rivals)
      last = &rules[last->older];
    last->older = none;
  }

  /// When the blocks forget their transitions.
  void forget() {
    rules.truncate(0);
    isRecording = false;
    length = longest = shortest;
    countdown = shortest / 2;
    failures = 0;
  }

  Vector<Rule<Count>> rules;
  Recorder<Count> recorder;
  bool isRecording = false;

private:
  static constexpr uint32_t shortest = 32;

  [[gnu::noinline]] void review(const Stance &stance) {
    if (!isRecording) {
      recorder.begin(stance);
      isRecording = true;
      countdown = length;
    } else if (!recorder.isUnwieldy() && stance == recorder.rule.from && LoopCloser<Count>::close(recorder)) {
      isRecording = false;
      countdown = 1;
      length = shortest;
      failures = 0;
      keep(recorder.rule);
    } else if (recorder.isUnwieldy() || !--countdown) {
      // A recorded move costs several plain ones, so waits grow. An odd one keeps the next start out of step with this
      // one.
      isRecording = false;
      countdown = length * min<uint32_t>(1 + failures / 4, 8) + failures % 7;
      ++failures;
      length *= 2;
      if (length > longest) {
        longest = min<uint32_t>(length, 1 << 20);
        length = shortest;
      }
    }
  }

  Blocks &blocks;
  /// In moves: those until the next recording or the end of this one, and its length.
  uint32_t countdown = shortest / 2, length = shortest, longest = shortest;
  /// Since the last success.
  uint32_t failures = 0;
};

} // namespace tmc::rt::rules
