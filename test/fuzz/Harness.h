// What the libFuzzer harnesses share.
#pragma once

#include "ir/text/Parser.h"

#include <cstdlib>

namespace tmc::fuzz {

inline void require(bool holds) {
  if (!holds)
    std::abort();
}

inline ir::Parsed parse(llvm::StringRef text) {
  return ir::parse(text, [](llvm::StringRef, llvm::ArrayRef<llvm::StringRef>) { return ""; });
}

inline ir::Machine machineOf(llvm::StringRef text) {
  ir::Parsed parsed = parse(text);
  require(parsed.problems.empty());
  return std::move(parsed.machine);
}

} // namespace tmc::fuzz
