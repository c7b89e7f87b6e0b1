// What tmc and tmc-opt do as processes: their standard streams, their errors and their end.
#pragma once

#include <llvm/Support/raw_ostream.h>

namespace tmc {

constexpr int exitError = 2;

/// Standard output and error. Where a descriptor is non-blocking and full these wait, whereas LLVM's spin.
llvm::raw_fd_ostream &out();
llvm::raw_fd_ostream &err();

/// Prints `tmc: error: message`, and returns exitError.
int reportError(const std::string &message);
void reportWarning(const std::string &message);
void printVersion();

/// Call this first. From then on a lack of memory, a closed pipe and a file that is too large are reported as errors.
void startProgram(const char *name);
/// Exits with that code, or with exitError if standard output could not be written.
[[noreturn]] void endProgram(int exitCode);

/// While it lives, a lack of memory throws std::bad_alloc instead. No other thread may be at work.
struct MemoryErrorsThrown {
  MemoryErrorsThrown();
  MemoryErrorsThrown(const MemoryErrorsThrown &) = delete;
  ~MemoryErrorsThrown();
};

} // namespace tmc
