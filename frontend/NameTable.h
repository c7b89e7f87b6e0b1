// Numbers by name, for up to millions of names.
#pragma once

#include "frontend/Text.h"

#include <llvm/ADT/StringMap.h>
#include <llvm/Support/Allocator.h>

#include <vector>

namespace tmc::frontend {

/// A program that writes many states usually counts them: q0, q1, q2. One such family of names is kept in an array,
/// which stays in the cache where a hash table would not.
class NameTable {
public:
  /// The name's number, which is `number` if it had none, and whether it is new.
  std::pair<uint32_t, bool> insert(StringRef name, uint32_t number);
  std::optional<uint32_t> find(StringRef name) const;

private:
  /// What stands before the count, in the first name that has one.
  std::optional<std::string> stem;
  std::vector<uint32_t> byCount;
  llvm::StringMap<uint32_t, llvm::BumpPtrAllocator> others;
};

} // namespace tmc::frontend
