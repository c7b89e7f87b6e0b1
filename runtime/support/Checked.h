// Integers of 128 bits whose overflow is never silent: it gives an invalid value, which spreads through arithmetic and
// is less than all others.
#pragma once

#include "runtime/support/Basics.h"

namespace tmc::rt {

class Checked {
public:
  static constexpr bool isBounded = true;

  constexpr Checked(__int128_t value = 0) : value(value) {}

  bool isValid() const { return value != invalid; }
  /// Modulo 2^64.
  uint64_t low() const { return static_cast<uint64_t>(value); }

  friend bool operator==(Checked a, Checked b) { return a.value == b.value; }
  friend bool operator<(Checked a, Checked b) { return a.value < b.value; }
  friend Checked operator-(Checked a) { return static_cast<__int128_t>(-static_cast<__uint128_t>(a.value)); }
  friend Checked operator+(Checked a, Checked b);
  friend Checked operator-(Checked a, Checked b) { return a + -b; }
  friend Checked operator*(Checked a, Checked b);
  Checked &operator+=(Checked other) { return *this = *this + other; }
  Checked &operator-=(Checked other) { return *this = *this - other; }
  Checked &operator*=(Checked other) { return *this = *this * other; }
  /// For values that are known to be far from the bounds.
  void nudge(int64_t distance) { value += distance; }

  /// Divides by a positive number, rounding down, and returns the remainder.
  Checked divideBy(Checked divisor);
  friend Checked gcd(Checked a, Checked b);
  /// Roughly, for values that fit 64 bits.
  friend double ratio(Checked a, Checked b) { return static_cast<double>(a.low()) / static_cast<double>(b.low()); }

private:
  static constexpr auto invalid = static_cast<__int128_t>(__uint128_t{1} << 127);

  __int128_t value;
};

} // namespace tmc::rt
