// Text put together from pieces of the source, which remembers where each came from.
#pragma once

#include "frontend/Diagnostics.h"

namespace tmc::frontend::tmpp {

class SplicedText {
public:
  StringRef text() const { return characters; }
  /// The place in the source of a piece of `text()`.
  Location locate(StringRef piece) const;

  void append(StringRef piece, Location origin);
  /// `piece` is part of `other.text()`.
  void append(StringRef piece, const SplicedText &other);
  void clear();

private:
  struct Anchor {
    uint32_t offset;
    Location origin;
  };
  const Anchor *anchorAfter(size_t offset) const;

  std::string characters;
  llvm::SmallVector<Anchor, 1> anchors;
};

} // namespace tmc::frontend::tmpp
