// Gives equal values one number, in order of arrival.
#pragma once

#include "ir/checkers/Claim.h"

#include <map>

namespace tmc::ir::checkers {

template <class Value>
class Numbering {
public:
  explicit Numbering(Claim &claim, size_t limit = limits::members) : claim(claim), limit(limit) {}

  uint32_t operator()(const Value &value) {
    claim.spend(Claim::lookUp);
    auto [entry, isNew] = numbers.try_emplace(value, values.size());
    if (isNew) {
      require(values.size() < limit, "the set is larger than the proof says, or too large to check");
      values.push_back(&entry->first);
    }
    return entry->second;
  }
  const Value &operator[](size_t number) const { return *values[number]; }
  size_t size() const { return values.size(); }

private:
  Claim &claim;
  size_t limit;
  std::map<Value, uint32_t> numbers;
  std::vector<const Value *> values;
};

} // namespace tmc::ir::checkers
