// An XML document as a tree with places.
#pragma once

#include "frontend/Diagnostics.h"

#include <llvm/Support/Allocator.h>

namespace tmc::frontend::jflap {

struct Element {
  /// Not trimmed. Only an element without children has any.
  StringRef text() const { return hasChildren ? "" : StringRef(static_cast<const char *>(contents), size); }
  llvm::ArrayRef<Element> children() const {
    return {static_cast<const Element *>(contents), hasChildren ? size_t{size} : 0};
  }
  /// The first of this name, or null.
  const Element *child(StringRef childName) const;
  std::optional<StringRef> attribute(StringRef attributeName) const;

  /// A piece of the source.
  StringRef name;
  Location location = 0;
  uint32_t hasChildren : 1 = false;
  /// Whether it is a state or a block of the drawing, and whether one lies at any depth inside it.
  uint32_t isNode : 1 = false, enclosesNode : 1 = false;
  /// Bytes of text, or children.
  uint32_t size : 29 = 0;
  const void *contents = nullptr;
  /// Names and values in turn, each ended by a zero byte, up to an empty name.
  const char *attributes = "";
};

/// Fatal if the text is not XML, nests too deeply or has a DTD, which is what could expand or name other files.
/// The tree lives in `arena`, and lacks the elements that only say where a state is drawn.
Element readXml(StringRef text, llvm::BumpPtrAllocator &arena, Diagnostics &diagnostics);

} // namespace tmc::frontend::jflap
