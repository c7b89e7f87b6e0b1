// Turns a recorded rule that ends in the shape in which it began into one that takes any number of laps at once.
//
// That needs each count to change by the same amount in every lap. Then a guard is linear in the laps, so it holds
// throughout if it does in the first and the last, and the steps are the sum of a polynomial: another polynomial.
#pragma once

#include "runtime/engines/rules/Recorder.h"

namespace tmc::rt::rules {

template <class Count>
class LoopCloser {
public:
  /// False, with the recording unharmed, if it is no loop or would not go on for long.
  [[gnu::noinline]] static bool close(Recorder<Count> &recorder) {
    return hasSameShape(recorder.rule) && LoopCloser(recorder).close();
  }

private:
  using Form = Polynomial<Count>;
  using Wanted = Rule<Count>::Wanted;

  explicit LoopCloser(Recorder<Count> &recorder) : recorder(recorder), rule(recorder.rule), heap(rule.guards.heap()) {}

  static bool hasSameShape(const Rule<Count> &rule) {
    for (unsigned side = left; side <= right; ++side) {
      if (rule.before[side].size() != rule.after[side].size())
        return false;
      for (size_t depth = 0; depth < rule.before[side].size(); ++depth)
        if (rule.before[side][depth].word != rule.after[side].top(depth).word)
          return false;
    }
    return true;
  }

  /// Visits each run with its count after the lap, for as long as that returns true.
  template <class Visit>
  bool allRuns(Visit visit) {
    for (unsigned side = left; side <= right; ++side)
      for (size_t depth = 0; depth < rule.before[side].size(); ++depth)
        if (!visit(rule.before[side][depth], rule.after[side].top(depth).count))
          return false;
    return true;
  }

  Form changeOf(const Wanted &wanted, Form count) const {
    count.constant -= wanted.residue;
    count.addTerm(monomialOf(wanted.variable), -wanted.modulus);
    return count;
  }

  /// What a lap adds to a linear form.
  Count slopeOf(const Form &form) const { return form.at(strides) - form.constant; }

  bool findStrides() {
    return allRuns([&](const Wanted &wanted, const Form &count) {
      Count change = changeOf(wanted, count).at(recorder.values);
      if (wanted.modulus == 0)
        return change == 0;
      return (strides[wanted.variable] = change).divideBy(wanted.modulus) == 0;
    });
  }

  bool close() {
    if (rule.steps.degree() >= mostDegree || !findStrides() ||
        !allRuns([&](const Wanted &wanted, const Form &count) { return slopeOf(changeOf(wanted, count)) == 0; }))
      return false;
    // A loop that is about to end is better recorded as a part of the one around it.
    constexpr int furtherLaps = 2;
    for (const Form &guard : rule.guards)
      if (guard.at(recorder.values) + slopeOf(guard) * furtherLaps < 0)
        return false;

    // A change that depends on other counts is constant for as long as they stay what they are.
    allRuns([&](const Wanted &wanted, const Form &count) {
      Form change = changeOf(wanted, count);
      recorder.requireValue(change, change.at(recorder.values));
      return true;
    });
    allRuns([&](const Wanted &wanted, Form &count) {
      Count change = wanted.modulus * strides[wanted.variable];
      count = {heap, wanted.residue + change};
      count.addTerm(monomialOf(wanted.variable), wanted.modulus);
      count.addTerm(monomialOf(lapsVariable), change);
      return true;
    });
    for (Form &guard : rule.guards)
      if (Count slope = slopeOf(guard); slope < 0)
        guard.addTerm(monomialOf(lapsVariable), slope);
    rule.steps = sumOverLaps(rule.steps);
    rule.shift = sumOverLaps(rule.shift);
    rule.loops = true;
    return true;
  }

  /// By Newton's formula: over n laps, the sum of the dth differences, each times n choose d + 1.
  Form sumOverLaps(Form difference) const {
    Form sum(heap, 0), falling(heap, 1), factor(heap, 1);
    factor.addTerm(monomialOf(lapsVariable), 1);
    // The bound matters only after an overflow, which never cancels.
    for (int64_t order = 1, factorial = 1; order <= mostDegree && !difference.isZero(); factorial *= ++order) {
      falling.multiplyBy(factor);
      factor.constant -= 1;
      Form term = difference, next = difference;
      term.multiplyBy(falling);
      term.divideBy(factorial);
      sum.add(term);
      for (unsigned variable = 0; variable < lapsVariable; ++variable)
        if (strides[variable] != 0)
          next.substitute(variable, 1, strides[variable]);
      next.add(difference, -1);
      swap(difference, next);
    }
    return sum;
  }

  Recorder<Count> &recorder;
  Rule<Count> &rule;
  Heap &heap;
  /// What a lap adds to each variable.
  Count strides[mostVariables];
};

} // namespace tmc::rt::rules
