// The reference search: slow and obviously right. Each configuration that it reaches is a whole interpreter.
#pragma once

#include "ir/Interpreter.h"

#include <set>

namespace tmc::ir {

/// The edges that `state` follows on reading `seen`: the first that matches, and its alternatives that do.
std::vector<const Edge *> selectEdges(const State &state, llvm::ArrayRef<Symbol> seen);

class Search {
public:
  enum class Outcome : uint8_t { Running, Found, Exhausted, TooDeep };

  /// The machine must be nondeterministic, and outlive the search.
  Search(const Machine &machine, const Interpreter &start, uint64_t maxDepth);

  /// Tries the edges of one more configuration, while the outcome is Running.
  void advance();
  Outcome outcome() const { return ending; }
  /// The goal if it is found; else the first configuration of the longest paths, or the one that was tried last.
  const Interpreter &result() const { return visits[reported].run; }
  /// From the start to the result: which of its state's edges each step takes.
  std::vector<uint32_t> path() const;
  size_t explored() const { return visits.size(); }
  /// Roughly, the memory that it holds.
  size_t bytes() const { return heldBytes; }

private:
  struct Visit {
    Interpreter run;
    size_t parent;
    uint32_t edge;
  };

  std::vector<const Edge *> choicesOf(const Interpreter &run) const;
  bool isNew(const Interpreter &run);
  void arrive(Visit visit);

  const Machine &machine;
  uint64_t maxDepth;
  /// In the order of their arrival. Those before `next` have been tried.
  std::vector<Visit> visits;
  std::set<std::vector<int64_t>> known;
  size_t next = 0, reported = 0, heldBytes = 0;
  Outcome ending = Outcome::Running;
};

} // namespace tmc::ir
