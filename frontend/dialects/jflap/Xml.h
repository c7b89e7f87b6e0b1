// An XML document as a tree with places.
#pragma once

#include "frontend/Diagnostics.h"

#include <llvm/Support/Allocator.h>

namespace tmc::frontend::jflap {

struct Attribute {
  StringRef name, value;
};

struct Element {
  Location location = 0;
  StringRef name;
  /// Not trimmed. Only an element without children has any.
  StringRef text;
  llvm::ArrayRef<Attribute> attributes;
  llvm::ArrayRef<Element> children;

  /// The first of this name, or null.
  const Element *child(StringRef childName) const;
  std::optional<StringRef> attribute(StringRef attributeName) const;
};

/// Whether it is a state or a block of the drawing.
bool isNode(const Element &element);

/// Fatal if the text is not XML, nests too deeply or has a DTD, which is what could expand or name other files.
/// The tree lives in `arena`, and lacks the elements that only say where a state is drawn.
Element readXml(StringRef text, llvm::BumpPtrAllocator &arena, Diagnostics &diagnostics);

} // namespace tmc::frontend::jflap
