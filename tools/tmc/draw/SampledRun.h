// Runs an executable with `--sample` as a child process, and reads what it writes.
#pragma once

#include "ir/Posix.h"

#include <cstring>
#include <optional>
#include <string>
#include <vector>

namespace tmc::draw {

class SampledRun {
public:
  /// False if that fails, having said why. Until `wait`, Ctrl-C ends the run and not this process.
  bool start(std::string_view executable, const std::vector<std::string> &arguments);

  /// Past the end of the output there are zeros, and `isCutShort` holds.
  void read(void *destination, size_t bytes) {
    if (bytes > filled - used)
      return readAcrossBuffers(static_cast<char *>(destination), bytes);
    std::memcpy(destination, buffer.data() + used, bytes);
    used += bytes;
  }
  template <class T>
  T read() {
    T value;
    read(&value, sizeof value);
    return value;
  }
  bool isCutShort() const { return cutShort; }

  /// Returns the child's exit code.
  int wait();

private:
  void readAcrossBuffers(char *destination, size_t bytes);

  int child = -1, output = -1;
  std::optional<posix::SignalCaught> interrupts;
  std::vector<char> buffer = std::vector<char>(1 << 16);
  size_t used = 0, filled = 0;
  bool cutShort = false;
};

} // namespace tmc::draw
