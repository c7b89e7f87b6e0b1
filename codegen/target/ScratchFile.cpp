#include "codegen/target/ScratchFile.h"

#include <fmt/core.h>

#include <fcntl.h>
#include <unistd.h>

namespace tmc::codegen {

llvm::Error ScratchFile::create(std::string_view bytes, bool needsPath) {
  if (createInMemory(bytes) && (!needsPath || access(path.c_str(), R_OK) == 0))
    return llvm::Error::success();
  std::string failures;
  for (const char *folder : std::initializer_list<const char *>{std::getenv("TMPDIR"), "/tmp", "/var/tmp"}) {
    if (!folder || !*folder)
      continue;
    discard();
    std::error_code error = createIn(folder, bytes);
    if (!error)
      return llvm::Error::success();
    failures += fmt::format("{}{}: {}", failures.empty() ? "" : "; ", folder, error.message());
  }
  return llvm::createStringError("cannot write a temporary file (see TMPDIR): " + failures);
}

bool ScratchFile::createInMemory(std::string_view bytes) {
  llvm::ErrorOr<int> file = posix::createMemoryFile(bytes, /*isExecutable=*/false);
  if (!file)
    return false;
  descriptor = *file;
  path = fmt::format("/proc/self/fd/{}", descriptor);
  return true;
}

std::error_code ScratchFile::createIn(const char *folder, std::string_view bytes) {
  onDisk.emplace();
  // lld would take a path that starts with `-` or `@` for something else.
  path = fmt::format("{}{}/tmc-XXXXXX", *folder == '/' ? "" : "./", folder);
  descriptor = mkostemp(path.data(), O_CLOEXEC);
  return descriptor < 0 ? llvm::errnoAsErrorCode() : posix::writeAll(descriptor, bytes);
}

void ScratchFile::discard() {
  if (descriptor >= 0 && onDisk)
    unlink(path.c_str());
  if (descriptor >= 0)
    close(std::exchange(descriptor, -1));
  onDisk.reset();
}

} // namespace tmc::codegen
