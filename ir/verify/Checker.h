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
  void at(std::string_view attribute, size_t occurrence = 0) { place = {nowhere, attribute, occurrence}; }

  template <typename... Args>
  bool require(bool holds, fmt::format_string<Args...> format, Args &&...args) {
    if (!holds)
      fail(format, fmt::make_format_args(args...));
    return holds;
  }

  bool requireState(StateId id) { return require(id < machine.states.size(), "there is no state number {}", id); }

  const Machine &machine;
  std::vector<Problem> problems;

private:
  [[gnu::cold, gnu::noinline]] void fail(fmt::string_view format, fmt::format_args args) {
    if (problems.size() < mostProblems)
      problems.push_back({place.location, fmt::vformat(format, args), place.attribute, place.occurrence});
  }

  struct {
    Location location = nowhere;
    std::string_view attribute;
    size_t occurrence = 0;
  } place;
};

} // namespace tmc::ir
