// The part of the graph that a short loop through a state can use, found in a time that the size of the rest does not
// affect.
#pragma once

#include "ir/Machine.h"

#include <llvm/ADT/STLFunctionalExtras.h>

namespace tmc::ir {

class Neighbourhood {
public:
  static constexpr uint32_t elsewhere = ~uint32_t{0};

  /// Sees only the edges that `follows` accepts.
  Neighbourhood(const Machine &machine, llvm::function_ref<bool(const Edge &)> follows);

  /// Of the states nearest ahead of `origin`, takes those that lead back to it among themselves.
  void centreOn(StateId origin);
  /// The origin first, then breadth first.
  llvm::ArrayRef<StateId> states() const { return members; }
  /// Into `states()`, or `elsewhere`.
  uint32_t placeOf(StateId id) const { return places[id]; }

private:
  /// An edge between places. Those that arrive at one place form a list.
  struct Arrival {
    uint32_t source, next;
  };

  void explore(StateId origin);
  void keepThoseThatReturn();

  const Machine &machine;
  /// For each state, the others of its component that it leads to.
  std::vector<llvm::SmallVector<StateId, 4>> successors;
  std::vector<StateId> members;
  std::vector<uint32_t> places, firstArrival;
  std::vector<Arrival> arrivals;
};

} // namespace tmc::ir
