#include "frontend/NameTable.h"

namespace tmc::frontend {
namespace {

constexpr uint32_t absent = ~uint32_t{0};

struct CountedName {
  StringRef stem;
  uint32_t count;
};

/// No two names give the same: a count with a leading zero is none.
std::optional<CountedName> splitCount(StringRef name) {
  // Enough for the most states that there can be.
  constexpr size_t mostDigits = 6;
  CountedName split{name, 0};
  for (uint32_t weight = 1; !split.stem.empty() && llvm::isDigit(split.stem.back()); weight *= 10) {
    split.count += weight * (split.stem.back() - '0');
    split.stem = split.stem.drop_back();
  }
  StringRef digits = name.substr(split.stem.size());
  if (digits.empty() || digits.size() > mostDigits || (digits.size() > 1 && digits.front() == '0'))
    return std::nullopt;
  return split;
}

} // namespace

std::pair<uint32_t, bool> NameTable::insert(StringRef name, uint32_t number) {
  std::optional<CountedName> counted = splitCount(name);
  if (counted && !stem)
    stem = counted->stem;
  if (!counted || counted->stem != *stem) {
    auto [entry, isNew] = others.try_emplace(name, number);
    return {entry->second, isNew};
  }
  if (counted->count >= byCount.size())
    byCount.resize(counted->count + 1, absent);
  uint32_t &slot = byCount[counted->count];
  bool isNew = slot == absent;
  if (isNew)
    slot = number;
  return {slot, isNew};
}

std::optional<uint32_t> NameTable::find(StringRef name) const {
  if (std::optional<CountedName> counted = splitCount(name); counted && stem && counted->stem == *stem) {
    uint32_t number = counted->count < byCount.size() ? byCount[counted->count] : absent;
    return number == absent ? std::nullopt : std::optional(number);
  }
  auto entry = others.find(name);
  return entry == others.end() ? std::nullopt : std::optional(entry->second);
}

} // namespace tmc::frontend
