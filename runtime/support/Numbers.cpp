#include "runtime/support/Numbers.h"

namespace tmc::rt {
namespace {

bool isDigit(char c) { return c >= '0' && c <= '9'; }

} // namespace

bool parseNumber(Text spelling, uint64_t unit, uint64_t &value) {
  int exponent = 0;
  size_t at = 0;
  bool inFraction = false;
  value = 0;
  for (; at < spelling.size && (spelling[at] | 0x20) != 'e'; ++at) {
    bool betweenDigits = at > 0 && at + 1 < spelling.size && isDigit(spelling[at + 1]);
    if (isDigit(spelling[at])) {
      if (__builtin_mul_overflow(value, 10, &value) || __builtin_add_overflow(value, spelling[at] - '0', &value))
        return false;
      exponent -= inFraction;
    } else if (spelling[at] == '.' && betweenDigits && !inFraction) {
      inFraction = true;
    } else if (spelling[at] != '_' || !betweenDigits) {
      return false;
    }
  }
  if (at < spelling.size) {
    Text power = spelling.from(at + 1 + (at + 1 < spelling.size && spelling[at + 1] == '+'));
    if (power.size < 1 || power.size > 2 || !isDigit(power[0]) || !isDigit(power[power.size - 1]))
      return false;
    exponent += (power.size == 2 ? 10 * (power[0] - '0') : 0) + power[power.size - 1] - '0';
  }
  if (at == 0 || __builtin_mul_overflow(value, unit, &value))
    return false;
  for (; exponent < 0; ++exponent, value /= 10)
    if (value % 10 && unit == 1)
      return false;
  for (; exponent > 0; --exponent)
    if (__builtin_mul_overflow(value, 10, &value))
      return false;
  return true;
}

bool parsePosition(Text spelling, int64_t &position) {
  bool isNegative = spelling.size && spelling[0] == '-';
  uint64_t distance = 0;
  bool isGood = parseNumber(spelling.from(isNegative), 1, distance) && distance <= farthestCell;
  position = static_cast<int64_t>(isNegative ? -distance : distance);
  return isGood;
}

bool parseSize(Text spelling, uint64_t &bytes) {
  auto dropSuffix = [&](char letter) {
    bool present = spelling.size && (spelling[spelling.size - 1] | 0x20) == letter;
    spelling.size -= present;
    return present;
  };
  if (dropSuffix('b'))
    dropSuffix('i');
  int shift = dropSuffix('k') ? 10 : dropSuffix('m') ? 20 : dropSuffix('g') ? 30 : dropSuffix('t') ? 40 : 0;
  return parseNumber(spelling, uint64_t{1} << shift, bytes);
}

} // namespace tmc::rt
