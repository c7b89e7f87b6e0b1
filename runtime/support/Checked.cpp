#include "runtime/support/Checked.h"

namespace tmc::rt {
namespace {

/// Leaves the remainder in `rest`. An executable has no library to do this.
__uint128_t divideUnsigned(__uint128_t &rest, __uint128_t divisor) {
  if (!((rest | divisor) >> 64)) {
    uint64_t quotient = static_cast<uint64_t>(rest) / static_cast<uint64_t>(divisor);
    rest = static_cast<uint64_t>(rest) % static_cast<uint64_t>(divisor);
    return quotient;
  }
  __uint128_t quotient = 0, bit = 1;
  for (; divisor < rest; bit += bit)
    divisor += divisor;
  for (; bit; bit >>= 1, divisor >>= 1)
    if (rest >= divisor) {
      rest -= divisor;
      quotient |= bit;
    }
  return quotient;
}

} // namespace

Checked operator+(Checked a, Checked b) {
  __int128_t sum;
  return !a.isValid() || !b.isValid() || __builtin_add_overflow(a.value, b.value, &sum) ? Checked::invalid : sum;
}

Checked operator*(Checked a, Checked b) {
  auto smallA = static_cast<int64_t>(a.value), smallB = static_cast<int64_t>(b.value);
  if (a.value == smallA && b.value == smallB)
    return __int128_t{smallA} * smallB;
  __uint128_t product;
  if (!a.isValid() || !b.isValid() ||
      __builtin_mul_overflow(static_cast<__uint128_t>(max(a.value, -a.value)),
                             static_cast<__uint128_t>(max(b.value, -b.value)), &product) ||
      product >> 127)
    return Checked::invalid;
  return static_cast<__int128_t>((a.value < 0) != (b.value < 0) ? -product : product);
}

Checked Checked::divideBy(Checked divisor) {
  if (!isValid() || divisor.value <= 0)
    return value = invalid;
  // Complementing a negative number before and after makes the division round down.
  bool isNegative = value < 0;
  __uint128_t rest = isNegative ? ~value : value;
  auto quotient = static_cast<__int128_t>(divideUnsigned(rest, divisor.value));
  value = isNegative ? ~quotient : quotient;
  return static_cast<__int128_t>(isNegative ? divisor.value - 1 - rest : rest);
}

Checked gcd(Checked a, Checked b) {
  if (!a.isValid() || !b.isValid())
    return Checked::invalid;
  __uint128_t larger = max(a.value, -a.value), smaller = max(b.value, -b.value);
  for (; smaller; swap(larger, smaller))
    divideUnsigned(larger, smaller);
  return static_cast<__int128_t>(larger);
}

} // namespace tmc::rt
