#include "tools/tmc/Program.h"

#include "ir/Posix.h"

#include <llvm/Config/llvm-config.h>
#include <llvm/Support/ErrorHandling.h>

#include <fcntl.h>
#include <unistd.h>

namespace tmc {
namespace {

const char *programName;

class WaitingStream : public llvm::raw_fd_ostream {
public:
  explicit WaitingStream(int file) : raw_fd_ostream(file, /*shouldClose=*/false, file == STDERR_FILENO) {}

private:
  void write_impl(const char *bytes, size_t size) override {
    if (std::error_code error = posix::writeAll(get_fd(), {bytes, size}))
      error_detected(error);
    inc_pos(size);
  }
};

[[noreturn]] void runOutOfMemory() {
  err() << programName << ": error: out of memory\n";
  std::_Exit(exitError);
}

template <void (*Handler)()>
void handleLackOfMemory() {
  std::set_new_handler(Handler);
  llvm::remove_bad_alloc_error_handler();
  llvm::install_bad_alloc_error_handler([](void *, const char *, bool) { Handler(); });
}

[[noreturn]] void throwBadAlloc() { throw std::bad_alloc(); }

void report(const char *severity, const std::string &message) {
  err() << programName << ": " << severity << ": ";
  for (char byte : message)
    if (static_cast<unsigned char>(byte) < ' ' || byte == '\x7f')
      err().write_escaped({&byte, 1}, /*UseHexEscapes=*/true);
    else
      err() << byte;
  err() << '\n';
}

/// The next file to be opened would take the number of a closed stream, and get what was meant for that. The stand-in
/// is open in the wrong direction, so that using it still fails.
void reserveClosedStreams() {
  for (int file : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    if (fcntl(file, F_GETFD) < 0)
      open("/dev/null", O_CLOEXEC | (file == STDIN_FILENO ? O_WRONLY : O_RDONLY));
}

} // namespace

llvm::raw_fd_ostream &out() {
  static WaitingStream stream(STDOUT_FILENO);
  return stream;
}

llvm::raw_fd_ostream &err() {
  static WaitingStream stream(STDERR_FILENO);
  return stream;
}

int reportError(const std::string &message) {
  report("error", message);
  return exitError;
}

void reportWarning(const std::string &message) { report("warning", message); }

void printVersion() { out() << programName << " " TMC_VERSION " (LLVM " LLVM_VERSION_STRING ")\n"; }

void startProgram(const char *name) {
  programName = name;
  reserveClosedStreams();
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  handleLackOfMemory<runOutOfMemory>();
}

MemoryErrorsThrown::MemoryErrorsThrown() { handleLackOfMemory<throwBadAlloc>(); }
MemoryErrorsThrown::~MemoryErrorsThrown() { handleLackOfMemory<runOutOfMemory>(); }

void endProgram(int exitCode) {
  for (llvm::raw_fd_ostream *stream : {&out(), &llvm::outs()}) {
    stream->flush();
    if (std::error_code error = stream->error())
      exitCode = reportError("cannot write the output: " + error.message());
  }
  // Tearing LLVM down would take a tenth of a small build.
  std::_Exit(exitCode);
}

} // namespace tmc
