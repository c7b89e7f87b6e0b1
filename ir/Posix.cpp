#include "ir/Posix.h"

#include <llvm/Support/Error.h>

#include <poll.h>
#include <sys/mman.h>
#include <unistd.h>

namespace tmc::posix {
namespace {

/// MFD_NOEXEC_SEAL and MFD_EXEC, which the headers lack before Linux 6.3.
constexpr unsigned neverExecutable = 0x8, executable = 0x10;

bool waitFor(int file, short event) {
  pollfd wanted{file, event, 0};
  return poll(&wanted, 1, -1) >= 0;
}

} // namespace

llvm::ErrorOr<size_t> readSome(int file, llvm::MutableArrayRef<char> buffer) {
  do
    if (ssize_t count = read(file, buffer.data(), buffer.size()); count >= 0)
      return count;
  while (errno == EAGAIN && waitFor(file, POLLIN));
  return llvm::errnoAsErrorCode();
}

std::error_code writeAll(int file, std::string_view bytes) {
  while (!bytes.empty())
    if (ssize_t count = write(file, bytes.data(), bytes.size()); count >= 0)
      bytes.remove_prefix(count);
    else if (errno == EAGAIN)
      waitFor(file, POLLOUT);
    else if (errno != EINTR)
      return llvm::errnoAsErrorCode();
  return {};
}

llvm::ErrorOr<int> createMemoryFile(std::string_view bytes, bool isExecutable) {
  // Under vm.memfd_noexec the kernel has to be told which it is, and an older one refuses to be told.
  int file = memfd_create("machine", MFD_CLOEXEC | (isExecutable ? executable : neverExecutable));
  if (file < 0 && errno == EINVAL)
    file = memfd_create("machine", MFD_CLOEXEC);
  if (file < 0)
    return llvm::errnoAsErrorCode();
  if (std::error_code error = writeAll(file, bytes)) {
    close(file);
    return error;
  }
  return file;
}

SignalsHeld::SignalsHeld() {
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
}

SignalsHeld::~SignalsHeld() { pthread_sigmask(SIG_SETMASK, &before, nullptr); }

SignalCaught::SignalCaught(int signal, void (*handler)(int)) : signal(signal) {
  sigaction(signal, nullptr, &before);
  struct sigaction action = {};
  action.sa_handler = handler;
  if (before.sa_handler != SIG_IGN)
    sigaction(signal, &action, nullptr);
}

SignalCaught::~SignalCaught() { sigaction(signal, &before, nullptr); }

} // namespace tmc::posix
