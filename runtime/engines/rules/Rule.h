// What the machine is proved to do from every configuration of one shape. For example, for all x >= 2 and y >= 1:
//
//   (01)^x B> (11)^(2y+1)   becomes   (01)^(x-2) B> (11)^(2y+5)   in 6y + 11 steps
//
// A rule says nothing of the runs beyond those that it names, so it holds whatever else is on the tape.
#pragma once

#include "runtime/engines/rules/Polynomial.h"
#include "runtime/engines/rules/Stack.h"

namespace tmc::rt::rules {

/// In a rule that loops, this variable counts the laps after the first. Any number that the guards allow will do.
constexpr unsigned lapsVariable = mostVariables - 1;

/// A polynomial of this degree whose values are whole has whole coefficients once it is multiplied by 6!.
constexpr unsigned mostDegree = 6, totalsScale = 720;

template <class Count>
struct Rule {
  using Form = Polynomial<Count>;

  /// A run of `modulus * variable + residue` blocks. A modulus of zero asks for one count, and has no variable.
  struct Wanted {
    Word word;
    unsigned variable;
    Count modulus, residue;
  };
  struct Made {
    Word word;
    Form count;
  };

  explicit Rule(Heap &heap)
      : before{Vector<Wanted>(heap), Vector<Wanted>(heap)}, after{Vector<Made>(heap), Vector<Made>(heap)}, guards(heap),
        steps(heap, 0), shift(heap, 0) {}

  /// What each lap adds to a linear form; null if nothing.
  static const Count *slopeOf(const Form &form) {
    bool hasLaps = form.terms.size() && form.terms.top().monomial == monomialOf(lapsVariable);
    return hasLaps ? &form.terms.top().coefficient : nullptr;
  }

  Stance from{}, to{};
  /// For each side: the runs before from the head outwards, and those after from the outside in.
  Vector<Wanted> before[2];
  Vector<Made> after[2];
  /// Linear forms that must not be negative.
  Vector<Form> guards;
  /// Both are multiplied by totalsScale. The shift is in blocks, and is kept only where counts are bounded.
  Form steps, shift;
  bool loops = false;
  /// The next older rule with the same first transition, or `none`.
  uint32_t older = none;
};

/// The values for which a rule applies to a tape.
template <class Count>
struct Match {
  /// False if the rule does not apply. Its stance is taken for granted.
  bool find(const Rule<Count> &rule, Stack<Count> *sides) {
    for (unsigned side = left; side <= right; ++side) {
      const auto &wanted = rule.before[side];
      for (size_t depth = 0; depth < wanted.size(); ++depth)
        if (!sides[side].reach(depth + 1) || sides[side].ready() <= depth ||
            !fits(wanted[depth], sides[side].top(depth)))
          return false;
    }
    for (unsigned side = left; side <= right; ++side)
      for (size_t depth = 0; depth < rule.before[side].size(); ++depth)
        if (!bind(rule.before[side][depth], sides[side].top(depth).count))
          return false;
    return passesGuards(rule);
  }

  Count values[mostVariables];
  /// The guard that ends a loop; null if none ever does.
  const Polynomial<Count> *limit = nullptr;

private:
  static bool fits(const Rule<Count>::Wanted &wanted, const Repeat<Count> &run) {
    return wanted.word == run.word && (wanted.modulus == 0 ? wanted.residue == run.count : !run.isEndless());
  }

  bool bind(const Rule<Count>::Wanted &wanted, const Count &count) {
    if (wanted.modulus == 0)
      return true;
    Count &value = values[wanted.variable] = count;
    return wanted.modulus == 1 || (value.divideBy(wanted.modulus) == wanted.residue && value.isValid());
  }

  bool passesGuards(const Rule<Count> &rule) {
    Count laps = 0;
    values[lapsVariable] = 0;
    limit = nullptr;
    for (const auto &guard : rule.guards) {
      Count slack = guard.at(values);
      if (slack < 0)
        return false;
      if (const Count *slope = rule.slopeOf(guard)) {
        slack.divideBy(-*slope);
        if (!limit || slack < laps) {
          swap(laps, slack);
          limit = &guard;
        }
      }
    }
    swap(values[lapsVariable], laps);
    return true;
  }
};

} // namespace tmc::rt::rules
