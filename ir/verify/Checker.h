// What the parts of the verifier share: a current place, and the problems found so far.
#pragma once

#include "ir/verify/Verifier.h"

#include <fmt/core.h>

namespace tmc::ir {

class Checker {
public:
  explicit Checker(const Machine &machine) : machine(machine) {}

protected:
  void at(Location location) { place = {location}; }
  void at(std::string_view attribute, size_t occurrence = 0) { place = {nowhere, {}, attribute, occurrence}; }

  template <typename... Args>
  bool require(bool holds, fmt::format_string<Args...> format, Args &&...args) {
    if (!holds && problems.size() < mostProblems) {
      problems.push_back(place);
      problems.back().message = fmt::format(format, std::forward<Args>(args)...);
    }
    return holds;
  }

  bool requireState(StateId id) { return require(id < machine.states.size(), "there is no state number {}", id); }

  const Machine &machine;
  std::vector<Problem> problems;

private:
  Problem place;
};

} // namespace tmc::ir
