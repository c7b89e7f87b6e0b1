// The edges of a machine as a drawing shows them: one arrow for all that join two states.
#pragma once

#include "ir/Machine.h"

namespace tmc::ir {

struct Arrow {
  /// `a, b → x, R` reads a or b, writes x and moves right.
  struct Line {
    std::string text;
    /// Indices into the edges of `from`.
    std::vector<uint32_t> edges;
  };

  StateId from, to;
  std::vector<Line> label;
  bool sweeps;
};

std::vector<Arrow> findArrows(const Machine &machine);

/// Joins as many items as could be read in a drawing, and counts the rest.
std::string joinSome(std::vector<std::string> items, std::string_view separator);

} // namespace tmc::ir
