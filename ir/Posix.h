// Descriptors and signals as the compiler needs them, whatever state its parent left them in.
#pragma once

#include <llvm/ADT/ArrayRef.h>
#include <llvm/Support/ErrorOr.h>

#include <csignal>
#include <string_view>

namespace tmc::posix {

/// As `read`, but waits on a non-blocking descriptor too. A signal that is caught ends the wait.
llvm::ErrorOr<size_t> readSome(int file, llvm::MutableArrayRef<char> buffer);
/// Waits whenever a non-blocking descriptor is full.
std::error_code writeAll(int file, std::string_view bytes);

/// The descriptor of a file that lives in memory alone, and is closed by `exec`.
llvm::ErrorOr<int> createMemoryFile(std::string_view bytes, bool isExecutable);

/// Puts signals off while it lives, so that none leaves a temporary file behind. LLVM's RemoveFileOnSignal would
/// install handlers for good, even for a signal that `nohup` had this process ignore.
class SignalsHeld {
public:
  SignalsHeld();
  SignalsHeld(const SignalsHeld &) = delete;
  ~SignalsHeld();

private:
  sigset_t before;
};

/// Catches a signal while it lives, unless that is ignored. System calls are interrupted, not restarted.
class SignalCaught {
public:
  SignalCaught(int signal, void (*handler)(int));
  SignalCaught(const SignalCaught &) = delete;
  ~SignalCaught();

private:
  int signal;
  struct sigaction before;
};

} // namespace tmc::posix
