// Polynomials with whole coefficients, in up to 16 variables.
#pragma once

#include "runtime/support/Heap.h"

namespace tmc::rt::rules {

constexpr unsigned mostVariables = 16;

/// A product of variables: four bits for the power of each.
using Monomial = uint64_t;

constexpr Monomial monomialOf(unsigned variable) { return Monomial{1} << 4 * variable; }
constexpr unsigned firstVariableOf(Monomial monomial) { return __builtin_ctzll(monomial) / 4; }

template <class Count>
struct Polynomial {
  struct Term {
    Monomial monomial;
    Count coefficient;
  };

  Polynomial() = default;
  Polynomial(Heap &heap, const Count &constant) : constant(constant), terms(heap) {}

  bool isConstant() const { return !terms.size(); }
  bool isZero() const { return isConstant() && constant == 0; }

  unsigned degree() const {
    unsigned highest = 0;
    for (const Term &term : terms) {
      unsigned sum = 0;
      for (Monomial rest = term.monomial; rest; rest >>= 4)
        sum += rest & 15;
      highest = max(highest, sum);
    }
    return highest;
  }

  void addTerm(Monomial monomial, const Count &coefficient) {
    if (!monomial) {
      constant += coefficient;
      return;
    }
    size_t index = 0;
    while (index < terms.size() && terms[index].monomial < monomial)
      ++index;
    if (index == terms.size() || terms[index].monomial != monomial) {
      if (coefficient != 0)
        terms.insert(index, {monomial, coefficient});
      return;
    }
    terms[index].coefficient += coefficient;
    if (terms[index].coefficient == 0)
      terms.erase(index);
  }

  /// Adds `other` times a factor and a monomial.
  void add(const Polynomial &other, const Count &factor = 1, Monomial monomial = 0) {
    addTerm(monomial, other.constant * factor);
    for (const Term &term : other.terms)
      addTerm(term.monomial + monomial, term.coefficient * factor);
  }

  void multiplyBy(const Polynomial &other) {
    Polynomial product(terms.heap(), 0);
    product.add(*this, other.constant);
    for (const Term &term : other.terms)
      product.add(*this, term.coefficient, term.monomial);
    *this = static_cast<Polynomial &&>(product);
  }

  /// The divisor must divide all but the constant, which is rounded down.
  void divideBy(const Count &divisor) {
    if (divisor == 1)
      return;
    constant.divideBy(divisor);
    for (Term &term : terms)
      term.coefficient.divideBy(divisor);
  }

  Count at(const Count *values) const {
    Count sum = constant;
    for (const Term &term : terms) {
      Count product = term.coefficient;
      for (Monomial rest = term.monomial; rest; rest -= monomialOf(firstVariableOf(rest)))
        product *= values[firstVariableOf(rest)];
      sum += product;
    }
    return sum;
  }

  Polynomial at(const Polynomial *arguments) const {
    Polynomial sum(terms.heap(), constant);
    for (const Term &term : terms) {
      const Polynomial &first = arguments[firstVariableOf(term.monomial)];
      Monomial rest = term.monomial - monomialOf(firstVariableOf(term.monomial));
      if (!rest) {
        sum.add(first, term.coefficient);
        continue;
      }
      Polynomial product = first;
      for (; rest; rest -= monomialOf(firstVariableOf(rest)))
        product.multiplyBy(arguments[firstVariableOf(rest)]);
      sum.add(product, term.coefficient);
    }
    return sum;
  }

  /// Puts `factor * variable + offset` in place of the variable.
  void substitute(unsigned variable, const Count &factor, const Count &offset) {
    Monomial unit = monomialOf(variable), mentioned = 0;
    for (const Term &term : terms)
      mentioned |= term.monomial;
    if (!(mentioned & 15 * unit))
      return;
    Polynomial result(terms.heap(), constant);
    for (const Term &term : terms)
      result.addExpanded(term.monomial & ~(15 * unit), term.coefficient, term.monomial / unit & 15, unit, factor,
                         offset);
    *this = static_cast<Polynomial &&>(result);
  }

  Count constant;
  /// In the order of their monomials. None is constant or zero.
  Vector<Term> terms;

private:
  /// Adds `monomial * coefficient * (factor * unit + offset) ^ power`.
  void addExpanded(Monomial monomial, const Count &coefficient, unsigned power, Monomial unit, const Count &factor,
                   const Count &offset) {
    if (!power)
      return addTerm(monomial, coefficient);
    addExpanded(monomial + unit, coefficient * factor, power - 1, unit, factor, offset);
    addExpanded(monomial, coefficient * offset, power - 1, unit, factor, offset);
  }
};

} // namespace tmc::rt::rules
