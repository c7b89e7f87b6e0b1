// Turns rules that tie into the alternatives of a nondeterministic machine.
#pragma once

#include "frontend/Diagnostics.h"

namespace tmc::frontend {

/// Makes each edge an alternative to those before it, passing over any that read nothing.
void tieTogether(llvm::MutableArrayRef<ir::Edge> edges);
bool hasAlternatives(const ir::Machine &machine);
/// A machine with an accepting state is searched for a path that accepts, and any other for one that halts.
void chooseGoal(ir::Machine &machine);

struct Rivals {
  size_t first, later;
};

/// For dialects that try a state's rules in order. There, two rules that overlap are rivals, unless the later one
/// repeats the first, or is its fallback: it reads all that the first does, and more.
class Rivalry {
public:
  using Rules = llvm::ArrayRef<const ir::Edge *>;

  explicit Rivalry(Diagnostics &diagnostics) : diagnostics(diagnostics) {}

  /// `differ` tells apart two rules whose edges are equal.
  std::optional<Rivals> findRivals(Rules rules, llvm::function_ref<bool(size_t, size_t)> differ = nullptr);
  /// For each rule, disjoint edges that read what it does, less the cases of which it is the fallback.
  std::vector<std::vector<ir::Edge>> separateFallbacks(Rules rules);

private:
  void countComparison(const ir::Edge &first, const ir::Edge &later);

  Diagnostics &diagnostics;
  size_t comparisons = 0, splitActions = 0;
};

} // namespace tmc::frontend
