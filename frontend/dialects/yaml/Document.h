// A YAML document as a tree with places. Scalars stay as they were typed.
#pragma once

#include "frontend/dialects/yaml/Excerpt.h"

#include <llvm/Support/Allocator.h>

namespace tmc::frontend::yaml {

/// An alias is a copy of its anchor's node, and shares the contents.
struct Node {
  enum Kind : uint8_t { Plain, Quoted, List, Map } kind = Plain;
  Location location = 0;
  /// Bytes of a scalar or nodes of a collection; a map's keys and values alternate.
  const void *contents = nullptr;
  size_t size = 0;

  bool isScalar() const { return kind == Plain || kind == Quoted; }
  /// Empty for a collection.
  StringRef text() const { return isScalar() ? StringRef(static_cast<const char *>(contents), size) : ""; }
  /// Empty for a scalar.
  llvm::ArrayRef<Node> children() const { return {static_cast<const Node *>(contents), isScalar() ? 0 : size}; }
  bool isNull() const { return kind == Plain && (size == 0 || text() == "~" || text() == "null"); }
  /// Whether the two say the same, wherever they stand and however they are quoted.
  bool repeats(const Node &other) const;
  /// For a message.
  std::string describe() const;
};

struct Entry {
  const Node &key, &value;
};

/// The entries of a map: those that it merges with `<<` and does not replace, then its own. None for other nodes.
std::vector<Entry> entriesOf(const Node &map);

/// Fatal if the text is not YAML, or if it nests or expands past the limits. The nodes live in `arena`.
Node readDocument(const Excerpt &excerpt, llvm::BumpPtrAllocator &arena, Diagnostics &diagnostics);

/// `#: R` looks like a rule, and is a comment.
void warnOfRulesForHash(const Excerpt &excerpt, Diagnostics &diagnostics);

} // namespace tmc::frontend::yaml
