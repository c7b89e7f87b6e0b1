// Integers of any size, as the rules engine wants its counts. Nearly all that it handles are small, so those stay out
// of GMP and off the heap.
#pragma once

#include <gmp.h>

#include <cstdint>
#include <string>
#include <utility>

namespace tmc::decide {

class Integer {
public:
  static constexpr bool isBounded = false;

  Integer(int64_t value = 0) : small(value) {}
  static Integer ofUnsigned(uint64_t value);
  Integer(const Integer &other) { *this = other; }
  Integer(Integer &&other) noexcept : small(other.small), large(std::exchange(other.large, {})) {}
  Integer &operator=(const Integer &other) {
    if (other.isLarge() || isLarge())
      assign(other);
    small = other.small;
    return *this;
  }
  Integer &operator=(Integer &&other) noexcept {
    small = other.small;
    std::swap(large, other.large);
    return *this;
  }
  ~Integer() {
    if (large._mp_alloc)
      mpz_clear(&large);
  }

  static bool isValid() { return true; }
  size_t bits() const { return isLarge() ? mpz_size(&large) * GMP_NUMB_BITS : 64; }
  std::string decimal() const;

  friend bool operator==(const Integer &a, const Integer &b) {
    return a.isLarge() || b.isLarge() ? a.isLarge() && b.isLarge() && !compare(a, b) : a.small == b.small;
  }
  friend bool operator<(const Integer &a, const Integer &b) {
    return a.isLarge() || b.isLarge() ? compare(a, b) < 0 : a.small < b.small;
  }
  Integer &operator+=(const Integer &other) {
    int64_t sum;
    return isLarge() || other.isLarge() || __builtin_add_overflow(small, other.small, &sum) ? apply(mpz_add, other)
                                                                                            : set(sum);
  }
  Integer &operator-=(const Integer &other) {
    int64_t rest;
    return isLarge() || other.isLarge() || __builtin_sub_overflow(small, other.small, &rest) ? apply(mpz_sub, other)
                                                                                             : set(rest);
  }
  Integer &operator*=(const Integer &other) {
    int64_t product;
    return isLarge() || other.isLarge() || __builtin_mul_overflow(small, other.small, &product) ? apply(mpz_mul, other)
                                                                                                : set(product);
  }
  friend Integer operator+(Integer a, const Integer &b) { return std::move(a += b); }
  friend Integer operator-(Integer a, const Integer &b) { return std::move(a -= b); }
  friend Integer operator*(Integer a, const Integer &b) { return std::move(a *= b); }
  friend Integer operator-(const Integer &a) { return Integer() - a; }
  void nudge(int64_t distance) { *this += distance; }

  /// Divides by a positive number, rounding down, and returns the remainder.
  Integer divideBy(const Integer &divisor);
  friend Integer gcd(const Integer &a, const Integer &b);
  friend double ratio(const Integer &a, const Integer &b);

private:
  class Operand;

  bool isLarge() const { return large._mp_size; }
  Integer &set(int64_t value) {
    small = value;
    return *this;
  }
  static int compare(const Integer &a, const Integer &b);
  void assign(const Integer &other);
  Integer &apply(void operation(mpz_ptr, mpz_srcptr, mpz_srcptr), const Integer &other);
  mpz_ptr writable();
  void shrink();

  /// The value is `large` unless that is zero, which it is whenever the value fits `small`.
  int64_t small = 0;
  __mpz_struct large{};
};

} // namespace tmc::decide
