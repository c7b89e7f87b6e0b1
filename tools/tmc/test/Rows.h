// Cuts a table into rows and fields, as spreadsheets write them.
#pragma once

#include "frontend/Text.h"

#include <vector>

namespace tmc::test {

using llvm::StringRef;

struct Field {
  /// Without its quotes, or else without the spaces around it.
  std::string text;
  /// As it stands in the file.
  StringRef source;
  /// It was written `="text"`, which keeps a spreadsheet from reading it as a number.
  bool isProtected = false;
  /// Its opening quote has no partner at the end of a field.
  bool isUnclosed = false;
};

using Row = std::vector<Field>;

/// As many as a spreadsheet has.
constexpr size_t mostColumns = 16'384;
inline bool isTooWide(const Row &row) { return row.size() > mostColumns; }

/// Removes a row from the front of `text`. A `separator` of space means runs of white space, and no quotes. A row
/// that is too wide ends one field past the limit, and the rest of its line is dropped.
Row takeRow(StringRef &text, char separator);

} // namespace tmc::test
