// Reads YAML into a tree. An alias is a copy of its anchor's node.
#pragma once

#include "frontend/Excerpt.h"
#include "frontend/Tree.h"

namespace tmc::frontend::yaml {

/// A key as turingmachine.io sees it: a list is its members between commas.
std::string keyText(const Node &key);

/// The entries of a map, with those that it merges by `<<` standing in that place. None for other nodes.
Entries mergedEntriesOf(const Node &map);

/// Fatal if the text is not YAML, or if it nests or expands past the limits. The nodes live in `arena`.
Node readDocument(const Excerpt &excerpt, llvm::BumpPtrAllocator &arena, Diagnostics &diagnostics);

/// `#: R` looks like a rule, and is a comment.
void warnOfRulesForHash(const Excerpt &excerpt, Diagnostics &diagnostics);

} // namespace tmc::frontend::yaml
