// Text that was made from the source and still knows where each of its bytes came from.
#pragma once

#include "frontend/Diagnostics.h"

namespace tmc::frontend::yaml {

class Excerpt {
public:
  static Excerpt whole(StringRef source);
  /// `value` is what the quoted or block scalar at `start` stands for.
  static Excerpt ofScalar(StringRef value, StringRef source, Location start);

  /// YAML forbids tabs in indentation; here they reach to the next multiple of 8.
  Excerpt withoutTabs() const;
  /// With a space in each `{R:}`, which turingmachine.io reads and libyaml does not.
  Excerpt withSpacedColons() const;

  StringRef text() const { return contents; }
  Location locate(size_t offset) const;
  Location locate(StringRef piece) const { return locate(piece.data() - contents.data()); }

private:
  explicit Excerpt(Location sourceEnd) : sourceEnd(sourceEnd) {}
  void append(char byte, Location origin);

  std::string contents;
  Location sourceEnd;
  /// Offsets and their origins. From each to the next, the two advance together.
  std::vector<std::pair<uint32_t, Location>> anchors = {{0, 0}};
};

} // namespace tmc::frontend::yaml
