// Vector loops over whole tapes.
#pragma once

#include "runtime/support/Basics.h"

namespace tmc::rt {

/// A mapping of the bytes below 128.
struct ByteMap {
  static constexpr uint8_t missing = 0xff;
  static constexpr size_t size = 128;
  alignas(64) uint8_t entries[size];
};

/// Maps bytes up to the first that the map lacks, and returns how many it mapped.
size_t translate(const uint8_t *from, uint8_t *to, size_t count, const ByteMap &map);

bool containsByte(const uint8_t *bytes, size_t count, uint8_t wanted);
size_t countLeadingZeros(const uint8_t *bytes, size_t count);
size_t countTrailingZeros(const uint8_t *bytes, size_t count);
size_t countNonBlank(const uint8_t *cells, size_t count, unsigned cellBytes);

} // namespace tmc::rt
