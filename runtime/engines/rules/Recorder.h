// Proves a rule by following a real run with a variable in place of each count.
//
// A run becomes part of the rule when it is first touched. Wherever a count decides what happens next, the recorder
// takes the way that the real count took, and narrows the rule to the counts that would do the same: by a guard, by a
// remainder, or by pinning a variable to its value. So whatever has been recorded is a true rule at every moment.
#pragma once

#include "runtime/engines/rules/Rule.h"

namespace tmc::rt::rules {

template <class Count>
class Recorder {
public:
  using Form = Polynomial<Count>;

  explicit Recorder(Heap &heap) : rule(heap), heap(heap), arguments(heap) {}

  void begin(const Stance &stance) {
    rule = Rule<Count>(heap);
    rule.from = rule.to = stance;
    variables = 0;
  }

  /// Too large to be worth going on with.
  bool isUnwieldy() const {
    constexpr size_t mostRuns = 96, mostGuards = 32, mostTerms = 96;
    return rule.before[left].size() + rule.before[right].size() > mostRuns ||
           rule.after[left].size() + rule.after[right].size() > mostRuns || rule.guards.size() > mostGuards ||
           rule.steps.terms.size() > mostTerms || heap.hasFailed;
  }

  /// A transition is about to take one block of the run `ahead`, or all of them. Returns how many.
  Form take(const Transition &transition, const Repeat<Count> &ahead, bool whole) {
    unsigned side = transition.from.facing;
    Form taken(heap, 1);
    if (!rule.after[side].size() && !include(side, ahead.word, ahead.count))
      return taken;
    Form &count = rule.after[side].top().count;
    if (whole) {
      swap(taken, count);
      rule.after[side].pop();
    } else if (ahead.count == 1) {
      requireValue(count, 1);
      rule.after[side].pop();
    } else if (!ahead.isEndless()) {
      count.constant -= 1;
      requireAtLeast(count, 1);
    }
    rule.to = transition.to;
    rule.steps.add(taken, int64_t{transition.steps} * totalsScale);
    if (Count::isBounded && transition.to.facing == side)
      rule.shift.add(taken, (side == right ? 1 : -1) * int64_t{totalsScale});
    return taken;
  }

  /// Then it puts as many blocks on the run `behind`.
  void put(const Transition &transition, const Repeat<Count> &behind, const Form &count) {
    unsigned side = !transition.to.facing;
    auto &made = rule.after[side];
    if (behind.word != transition.written)
      made.push({transition.written, count});
    else if ((made.size() || include(side, behind.word, behind.count)) && !behind.isEndless())
      made.top().count.add(count);
  }

  /// A rule is about to be applied with these values; a loop, until its `limit` stops it.
  void follow(const Rule<Count> &inner, const Count *innerValues, const Form *limit) {
    while (arguments.size() < mostVariables && !heap.hasFailed)
      arguments.push({heap, 0});
    for (unsigned side = left; side <= right; ++side)
      for (size_t depth = 0; depth < inner.before[side].size() && !heap.hasFailed; ++depth)
        bind(inner.before[side][depth], innerValues, side, depth);
    if (heap.hasFailed)
      return;
    if (limit) {
      Count decrease = -*inner.slopeOf(*limit);
      Form &laps = arguments[lapsVariable] = limit->at(arguments.begin());
      requireAtLeast(laps, 0);
      divide(laps, decrease);
    }
    for (const Form &guard : inner.guards)
      requireAtLeast(guard.at(arguments.begin()), 0);
    for (unsigned side = left; side <= right; ++side) {
      rule.after[side].truncate(rule.after[side].size() - inner.before[side].size());
      for (const auto &made : inner.after[side])
        rule.after[side].push({made.word, made.count.at(arguments.begin())});
    }
    rule.to = inner.to;
    rule.steps.add(inner.steps.at(arguments.begin()));
    rule.shift.add(inner.shift.at(arguments.begin()));
    for (Form &argument : arguments)
      argument = {heap, 0};
  }

  /// Narrows the rule to where a linear form has the value that it has now.
  void requireValue(const Form &form, const Count &value) {
    if (form.terms.size() == 1)
      return refine(firstVariableOf(form.terms[0].monomial), 0);
    Form negated(heap, 0);
    negated.add(form, -1);
    requireAtLeast(form, value);
    requireAtLeast(negated, -value);
  }

  Rule<Count> rule;
  /// Those of the variables where the recording began.
  Count values[mostVariables];

private:
  /// Adds a run under those that the rule has.
  bool include(unsigned side, Word word, const Count &count) {
    // Variables are few, and the last of them are saved for runs that are long.
    constexpr int plenty = 8, shortRun = 16;
    unsigned variable = __builtin_ctz(~variables);
    bool varies = variable < lapsVariable && Count(variable < plenty ? 1 : shortRun) < count;
    Form form(heap, varies ? 0 : count);
    rule.before[side].push({word, variable, varies, form.constant});
    if (varies) {
      variables |= 1 << variable;
      values[variable] = count;
      form.addTerm(monomialOf(variable), 1);
    }
    rule.after[side].insert(0, {word, form});
    return !heap.hasFailed;
  }

  void bind(const Rule<Count>::Wanted &wanted, const Count *innerValues, unsigned side, size_t depth) {
    bool varies = wanted.modulus != 0;
    if (depth == rule.after[side].size() &&
        !include(side, wanted.word,
                 varies ? wanted.modulus * innerValues[wanted.variable] + wanted.residue : wanted.residue))
      return;
    const Form &count = rule.after[side].top(depth).count;
    if (varies)
      divide(arguments[wanted.variable] = count, wanted.modulus);
    else
      requireValue(count, wanted.residue);
  }

  /// Divides one of the `arguments`, narrowing the rule to where the remainder is what it is now.
  void divide(Form &form, const Count &divisor) {
    if (divisor == 1)
      return;
    for (size_t index = 0; index < form.terms.size(); ++index) {
      Count modulus = divisor;
      modulus.divideBy(gcd(form.terms[index].coefficient, divisor));
      if (modulus != 1)
        refine(firstVariableOf(form.terms[index].monomial), modulus);
    }
    form.divideBy(divisor);
  }

  /// Narrows a variable to the values with its present remainder, and makes it the quotient. Zero pins it.
  void refine(unsigned variable, const Count &modulus) {
    Count residue = modulus == 0 ? values[variable] : values[variable].divideBy(modulus);
    if (modulus == 0)
      variables &= ~(1 << variable);
    auto substitute = [&](Form &form) { form.substitute(variable, modulus, residue); };
    for (unsigned side = left; side <= right; ++side) {
      for (auto &wanted : rule.before[side])
        if (wanted.variable == variable) {
          wanted.residue += wanted.modulus * residue;
          wanted.modulus *= modulus;
        }
      for (auto &made : rule.after[side])
        substitute(made.count);
    }
    for (Form &argument : arguments)
      substitute(argument);
    substitute(rule.steps);
    substitute(rule.shift);
    Vector<Form> guards(heap);
    swap(guards, rule.guards);
    for (Form &guard : guards) {
      substitute(guard);
      requireAtLeast(static_cast<Form &&>(guard), 0);
    }
  }

  void requireAtLeast(Form guard, const Count &least) {
    guard.constant -= least;
    // No variable is negative.
    bool mayFail = guard.constant < 0;
    for (const auto &term : guard.terms)
      mayFail |= term.coefficient < 0;
    if (!mayFail)
      return;
    Count common = 0;
    for (const auto &term : guard.terms)
      common = gcd(common, term.coefficient);
    guard.divideBy(common);
    for (Form &other : rule.guards)
      if (differByConstant(other, guard)) {
        if (guard.constant < other.constant)
          other.constant = guard.constant;
        return;
      }
    rule.guards.push(static_cast<Form &&>(guard));
  }

  static bool differByConstant(const Form &a, const Form &b) {
    for (size_t index = 0; a.terms.size() == b.terms.size() && index < a.terms.size(); ++index)
      if (a.terms[index].monomial != b.terms[index].monomial ||
          a.terms[index].coefficient != b.terms[index].coefficient)
        return false;
    return a.terms.size() == b.terms.size();
  }

  Heap &heap;
  /// A bit for each variable that is in use.
  uint32_t variables = 0;
  /// While a rule is followed, what stands for each of its variables.
  Vector<Form> arguments;
};

} // namespace tmc::rt::rules
