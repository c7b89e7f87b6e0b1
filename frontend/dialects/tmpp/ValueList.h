// The `items` or `symbols` of a generator: words and slices, in which no slice is ever spelt out.
#pragma once

#include "frontend/dialects/tmpp/SplicedText.h"

namespace tmc::frontend::tmpp {

/// Thrown once an error in a rule is reported.
struct BadRule {};

constexpr StringRef argumentNames[] = {"items", "track", "symbols", "store", "recall"};

class ValueList {
public:
  /// `list` is part of `rule.text()`.
  ValueList(StringRef list, const SplicedText &rule, Diagnostics &diagnostics);

  uint64_t size() const { return entries.empty() ? 0 : entries.back().end; }
  void appendValue(uint64_t index, SplicedText &out) const;
  /// Reports the value if it is no integer.
  int64_t integer(uint64_t index, Diagnostics &diagnostics) const;

private:
  struct Entry {
    /// The index just past its values.
    uint64_t end;
    /// Its place in `source`.
    uint32_t offset, length;
    /// For a slice, its last value and its step. A word has step 0.
    int64_t last = 0, step = 0;

    int64_t value(uint64_t index) const { return last - static_cast<__int128>(end - 1 - index) * step; }
  };

  void parseSlice(Entry &entry, Diagnostics &diagnostics) const;
  const Entry &entryAt(uint64_t index) const;
  StringRef textOf(const Entry &entry) const { return source.text().substr(entry.offset, entry.length); }

  SplicedText source;
  llvm::SmallVector<Entry, 2> entries;
};

} // namespace tmc::frontend::tmpp
