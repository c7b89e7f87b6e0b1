// Numbers as users type them.
#pragma once

#include "runtime/support/Basics.h"

namespace tmc::rt {

/// Reads a whole number such as `1_000`, `1e9` or `2.5e6` times `unit`. False if it is none, or too large.
bool parseNumber(Text spelling, uint64_t unit, uint64_t &value);
/// The same with a sign, for a coordinate of a cell.
bool parsePosition(Text spelling, int64_t &position);
/// No cell is further from the origin.
constexpr int64_t farthestCell = int64_t{1} << 62;
/// The same for bytes, such as `512M` or `8GiB`.
bool parseSize(Text spelling, uint64_t &bytes);

} // namespace tmc::rt
