// Errors and warnings that point into the user's file.
#pragma once

#include "frontend/Frontend.h"
#include "frontend/Text.h"
#include "frontend/Warnings.h"

#include <fmt/format.h>

#include <bitset>

template <>
struct fmt::formatter<llvm::StringRef> : formatter<std::string_view> {};

namespace tmc::frontend {

using ir::Location;

/// Thrown when reading on is pointless: at a fatal error and at the twentieth. `load` catches it.
struct Abandoned {};

/// Put what the user wrote through `quoted`. A message at `ir::nowhere` is about the whole file.
class Diagnostics {
public:
  Diagnostics(StringRef fileName, const Options &options, llvm::raw_ostream &out);

  /// Fatal if a `-W` option names no warning.
  void checkWarningOptions();

  /// The decoded source, which must outlive this.
  void setText(StringRef source) { text = source; }
  /// Where a piece of the source starts.
  Location locate(StringRef piece) const { return piece.data() - text.data(); }

  /// Adds a note if the line holds a curly quote, a dash or the like near that place.
  void error(Location location, StringRef message);
  void warning(Warning kind, Location location, StringRef message);
  /// Belongs to the last error or warning, and is dropped with it.
  void note(Location location, StringRef message);
  /// A note on its own, which only `-w` drops.
  void remark(Location location, StringRef message);
  [[noreturn]] void fatal(Location location, StringRef message);
  /// Fatal: "more than 16 tapes, which is the limit".
  [[noreturn]] void pastLimit(Location location, size_t limit, StringRef what);

  void error(StringRef piece, StringRef message) { error(locate(piece), message); }
  void warning(Warning kind, StringRef piece, StringRef message) { warning(kind, locate(piece), message); }

  bool hasErrors() const { return errors > 0; }
  /// False if this warning is off or there are too many, when a costly one is not worth working out.
  bool shows(Warning kind) const;

private:
  struct LineAndColumn {
    uint32_t line = 1, column = 1;
    void advanceOver(StringRef text);
  };

  LineAndColumn lineAndColumn(Location location);
  void print(Location location, StringRef severity, StringRef message);
  void printExcerpt(Location location);
  void explainLookalike(Location location);

  std::string fileName;
  const Options &options;
  llvm::raw_ostream &out;
  StringRef text;
  /// The place of every 4096th byte, as far as it has been needed.
  std::vector<LineAndColumn> milestones = {{}};
  std::bitset<std::size(warningTable)> enabled;
  size_t errors = 0, warnings = 0;
  bool lastWasShown = false;
};

} // namespace tmc::frontend
