// Reads the text form of the IR, which docs/ir.md describes.
#pragma once

#include "ir/verify/Verifier.h"

#include <llvm/ADT/STLFunctionalExtras.h>
#include <llvm/ADT/StringRef.h>

namespace tmc::ir {

struct Parsed {
  /// Verified if there are no problems, and of no use otherwise.
  Machine machine;
  std::vector<Problem> problems;
};

/// Gives the end of a message about an unknown name, such as the nearest of the known ones.
using Suggest = llvm::function_ref<std::string(llvm::StringRef name, llvm::ArrayRef<llvm::StringRef> known)>;

Parsed parse(llvm::StringRef text, Suggest suggest);

} // namespace tmc::ir
