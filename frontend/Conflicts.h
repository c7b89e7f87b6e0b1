// Settles two rules for one case, and puts a state's rules in the order in which the IR tries them.
#pragma once

#include "frontend/Diagnostics.h"

#include <llvm/ADT/DenseSet.h>

namespace tmc::frontend {

enum class OnConflict : uint8_t { LastWins, FirstWins, Error };

struct Precedence {
  OnConflict policy;
  /// The tier of each edge, state after state; empty if they are all 0.
  std::vector<uint32_t> tiers;
  /// The places of wildcards that had to be spelt out, and still yield without a warning.
  llvm::DenseSet<Location> catchAlls;
  Ties ties = Ties::AsInDialect;
};

/// The note at the rule that another conflicts with.
void noteRival(Location rival, StringRef message, Diagnostics &diagnostics);

/// Equal for two edges exactly if they read the same.
std::string readingKey(const ir::Edge &edge);

/// Whether two edges do the same when they read `seen`.
bool actAlike(const ir::Edge &a, const ir::Edge &b, llvm::ArrayRef<ir::Symbol> seen);

/// Sorts each state's edges, which come in source order, by tier, lowest first. Within a tier, whatever loses is taken
/// out and reported, unless it does the same as the winner or is a wildcard that yields to a listed symbol. With
/// several tapes, only edges that read exactly the same are one case. Where ties are alternatives, nothing that would
/// be reported loses, and a tier that has such a tie stays in source order.
void resolveConflicts(ir::Machine &machine, Precedence precedence, Diagnostics &diagnostics);

} // namespace tmc::frontend
