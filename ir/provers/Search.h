// The table of proof methods, and the order in which they take turns.
#pragma once

#include "ir/provers/Prover.h"

namespace tmc::ir::provers {

/// Cheapest first.
std::vector<std::string> methodNames();

/// One search serves machine after machine.
class Search {
public:
  /// With the name of a method, only that one is tried.
  explicit Search(std::string_view only = {});

  void begin(const Subject &subject);
  /// Gives a piece of work to the method that has had least of its share. `Exhausted` once all are.
  Outcome advance(Meter &meter);
  /// The one that gave the last outcome.
  const Prover &prover() const { return *current->prover; }

private:
  struct Contender {
    std::unique_ptr<Prover> prover;
    uint64_t wait, toll;
    /// The lowest goes next.
    uint64_t turn = 0;
    bool hasBegun = false;
  };

  std::string only;
  Subject subject;
  std::vector<Contender> contenders;
  Contender *current = nullptr;
};

} // namespace tmc::ir::provers
