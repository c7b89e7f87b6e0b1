// A YAML or JSON document as a tree with places. Scalars stay as they were typed.
#pragma once

#include "frontend/Diagnostics.h"

#include <llvm/Support/Allocator.h>

namespace tmc::frontend {

/// Its contents lie in an arena, so that copies share them.
struct Node {
  enum Kind : uint32_t { Plain, Quoted, List, Map };

  static Node scalar(Kind kind, Location location, StringRef text, llvm::BumpPtrAllocator &arena);
  /// A map's keys and values alternate.
  static Node collection(Kind kind, Location location, llvm::ArrayRef<Node> children, llvm::BumpPtrAllocator &arena);

  bool isScalar() const { return kind == Plain || kind == Quoted; }
  /// Empty for a collection.
  StringRef text() const { return isScalar() ? StringRef(static_cast<const char *>(contents), size) : ""; }
  /// Empty for a scalar.
  llvm::ArrayRef<Node> children() const { return {static_cast<const Node *>(contents), isScalar() ? 0 : size_t{size}}; }
  bool isNull() const { return kind == Plain && (size == 0 || text() == "~" || text() == "null"); }
  /// Whether the two say the same, wherever they stand and however they are quoted.
  bool repeats(const Node &other) const;
  /// For a message.
  std::string describe() const;

  Kind kind : 2 = Plain;
  /// Bytes of a scalar or nodes of a collection.
  uint32_t size : 30 = 0;
  Location location = 0;
  const void *contents = nullptr;
};

struct Entry {
  Node key, value;
};
using Entries = llvm::SmallVector<Entry, 4>;

/// The entries of a map as they are written. None for other nodes.
Entries entriesOf(const Node &map);
/// Takes out, and reports, each entry whose key is no name or is given again later.
Entries lastOfEachName(Entries entries, Diagnostics &diagnostics);

/// Null if there is none.
const Node *valueOf(llvm::ArrayRef<Entry> entries, StringRef key);
/// The key that is probably a misspelling of this one, or null.
const Node *misspelling(llvm::ArrayRef<Entry> entries, StringRef key);
/// As `valueOf`, but it is an error if `map`, whose entries these are, has none.
const Node *requireValue(const Node &map, llvm::ArrayRef<Entry> entries, StringRef key, Diagnostics &diagnostics);

} // namespace tmc::frontend
