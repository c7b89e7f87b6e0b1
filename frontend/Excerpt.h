// Text that was made from the source and still knows where each of its bytes came from.
#pragma once

#include "frontend/Diagnostics.h"

namespace tmc::frontend {

class Excerpt {
public:
  static Excerpt whole(StringRef source);
  /// `value` is what the JSON string, or the quoted or block scalar of YAML, at `start` stands for.
  static Excerpt ofScalar(StringRef value, StringRef source, Location start);

  /// An excerpt of the same source without any text, to append to.
  Excerpt emptied() const { return Excerpt(sourceEnd); }
  void append(char byte, Location origin);

  StringRef text() const { return contents; }
  Location locate(size_t offset) const;
  Location locate(StringRef piece) const { return locate(piece.data() - contents.data()); }

private:
  explicit Excerpt(Location sourceEnd) : sourceEnd(sourceEnd) {}

  std::string contents;
  Location sourceEnd;
  /// Offsets and their origins. From each to the next, the two advance together.
  std::vector<std::pair<uint32_t, Location>> anchors = {{0, 0}};
};

/// Removes two escapes such as `\uD83D\uDE00` from the front, if they spell one character.
std::optional<char32_t> takeSurrogatePair(StringRef &text);

} // namespace tmc::frontend
