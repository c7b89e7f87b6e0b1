#include "tools/tmc/draw/SampledRun.h"

#include "tools/tmc/Execute.h"
#include "tools/tmc/Program.h"

#include <llvm/Support/Errno.h>

#include <csignal>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace tmc::draw {
namespace {

/// A signal handler has nowhere else to look.
volatile std::sig_atomic_t runningChild;

void passOn(int signal) { kill(runningChild, signal); }

} // namespace

bool SampledRun::start(std::string_view executable, const std::vector<std::string> &arguments) {
  // If this were ignored, the child's exit code would be lost.
  std::signal(SIGCHLD, SIG_DFL);
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) == 0)
    child = fork();
  if (child < 0) {
    reportError("cannot start the machine: " + llvm::sys::StrError());
    return false;
  }
  if (child == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    dup2(ends[1], STDOUT_FILENO);
    std::_Exit(execute(executable, arguments));
  }
  close(ends[1]);
  output = ends[0];
  // Fewer switches between the two processes.
  fcntl(output, F_SETPIPE_SZ, 1 << 20);
  runningChild = child;
  interrupts.emplace(SIGINT, passOn);
  return true;
}

void SampledRun::readAcrossBuffers(char *destination, size_t bytes) {
  while (bytes > filled - used) {
    destination = std::copy(buffer.data() + used, buffer.data() + filled, destination);
    bytes -= filled - used;
    used = 0;
    filled = std::max<ssize_t>(llvm::sys::RetryAfterSignal(-1, ::read, output, buffer.data(), buffer.size()), 0);
    if (!filled) {
      cutShort = true;
      std::memset(destination, 0, bytes);
      return;
    }
  }
  read(destination, bytes);
}

int SampledRun::wait() {
  close(output);
  interrupts.reset();
  int status = 0;
  waitpid(child, &status, 0);
  if (WIFSIGNALED(status))
    return reportError(std::string("the machine was ended by a signal: ") + strsignal(WTERMSIG(status)));
  return WEXITSTATUS(status);
}

} // namespace tmc::draw
