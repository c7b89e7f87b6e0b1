// Makes the tables of a machine and its input, and keeps them for as long as they are searched.
#pragma once

#include "ir/provers/Prover.h"

namespace tmc::ir::provers {

/// The machine and the input must outlive it.
class Forms {
public:
  Forms(const Machine &machine, std::u32string_view input)
      : machine(machine), input(input), table(tabulate(machine, input)),
        plain(table ? plainForm(*table) : std::nullopt) {}

  Subject subject() const {
    const Table *exact = table ? &*table : nullptr;
    return {&machine, input, exact, plain ? &*plain : exact};
  }

private:
  const Machine &machine;
  std::u32string_view input;
  std::optional<Table> table, plain;
};

} // namespace tmc::ir::provers
