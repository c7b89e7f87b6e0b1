// An XML document as a tree with places.
#pragma once

#include "frontend/Diagnostics.h"

namespace tmc::frontend::jflap {

struct Element {
  Location location = 0;
  std::string name;
  /// Not trimmed. Only an element without children has any.
  std::string text;
  std::vector<std::pair<std::string, std::string>> attributes;
  std::vector<Element> children;

  /// The first of this name, or null.
  const Element *child(StringRef childName) const;
  std::optional<StringRef> attribute(StringRef attributeName) const;
};

/// Fatal if the text is not XML, nests too deeply or has a DTD, which is what could expand or name other files.
Element readXml(StringRef text, Diagnostics &diagnostics);

} // namespace tmc::frontend::jflap
