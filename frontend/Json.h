// JSON with places and key order: token by token, or as a tree.
#pragma once

#include "frontend/Tree.h"

namespace tmc::frontend::json {

/// A scalar, or the opening of an object or array.
struct Value {
  enum Kind : uint8_t { Object, Array, String, Other } kind;
  /// As it is typed in the source.
  StringRef source;
  /// A string without its quotes and escapes. It lasts only for the call.
  StringRef content = {};
};

class Visitor {
public:
  virtual ~Visitor() = default;
  virtual void key(const Value &name) = 0;
  virtual void value(const Value &value) = 0;
  virtual void close(StringRef bracket) = 0;
};

/// Both are fatal if the text is not JSON, or nests past the limit.
void visit(StringRef text, Visitor &visitor, Diagnostics &diagnostics);
/// The root's members of the names `stateLists` list states, and are held to their limit before the tree is whole.
Node readTree(StringRef text, llvm::BumpPtrAllocator &arena, Diagnostics &diagnostics,
              llvm::ArrayRef<StringRef> stateLists = {});

/// For recognising a file, which may be broken: whether it opens an object, and somewhere has `"key":` before a value
/// that starts with `opening`.
bool hasMember(StringRef text, StringRef key, char opening);

} // namespace tmc::frontend::json
