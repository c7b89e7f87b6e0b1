// Random choices that are the same for a seed on every platform.
#pragma once

#include <llvm/ADT/ArrayRef.h>

#include <random>

namespace tmc::differential {

class Random {
public:
  explicit Random(uint64_t seed) : engine(seed) {}

  uint64_t below(uint64_t bound) { return engine() % bound; }
  int between(int least, int most) { return least + static_cast<int>(below(most - least + 1)); }
  bool oneIn(uint64_t odds) { return below(odds) == 0; }
  int direction() { return oneIn(2) ? 1 : -1; }
  int among(std::initializer_list<int> choices) { return choices.begin()[below(choices.size())]; }
  template <class T>
  const T &pick(const std::vector<T> &choices) {
    return choices[below(choices.size())];
  }

private:
  std::mt19937_64 engine;
};

} // namespace tmc::differential
