// A file for lld, which takes and gives nothing else.
#pragma once

#include "ir/Posix.h"

#include <llvm/Support/Error.h>

#include <optional>

namespace tmc::codegen {

/// It lives in memory, if need be under a path in /proc. Otherwise it is in the first temporary folder that has room,
/// and signals wait until it is gone.
class ScratchFile {
public:
  ~ScratchFile() { discard(); }
  llvm::Error create(std::string_view bytes, bool needsPath);

  int descriptor = -1;
  std::string path;

private:
  bool createInMemory(std::string_view bytes);
  std::error_code createIn(const char *folder, std::string_view bytes);
  void discard();

  std::optional<posix::SignalsHeld> onDisk;
};

} // namespace tmc::codegen
