// The table of `--cases`.
#pragma once

#include "tools/tmc/test/Case.h"

#include <llvm/Support/raw_ostream.h>

#include <vector>

namespace tmc::test {

/// `path` may be `-`. Nothing if the table is refused, having said why on `errors`.
std::optional<std::vector<Case>> loadTable(const std::string &path, Comparison comparison, llvm::raw_ostream &errors);

/// The same for a file that is already in memory, still undecoded.
std::optional<std::vector<Case>> loadTableBytes(const std::string &name, std::string_view bytes, Comparison comparison,
                                                llvm::raw_ostream &errors);

} // namespace tmc::test
