// What a result shows, and in which form.
#pragma once

namespace tmc::rt {

enum class TapeReport { Whole, Runs, Count, None };

struct ReportStyle {
  TapeReport tape = TapeReport::Whole;
  bool json = false, quiet = false, statistics = false, profile = false;
  /// A line for each result, as a batch has.
  bool isRow = false;

  bool spellsCells() const { return tape <= TapeReport::Runs; }
};

} // namespace tmc::rt
