// The normal form of a state with one tape.
#pragma once

#include "ir/Machine.h"

namespace tmc::ir {

/// Rewrites the edges so that no two overlap, except that the last may be a fallback, and merges those that differ
/// only in what they read and write. Shadowed edges go, and sweeps become plain edges.
void makeDisjoint(State &state);

/// Appends disjoint edges that match what `edge` does and `hole` does not.
void cutOut(Edge edge, const Edge &hole, std::vector<Edge> &pieces);

} // namespace tmc::ir
