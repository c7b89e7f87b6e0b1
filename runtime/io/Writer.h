// Buffered standard output and standard error. A write that fails ends the process.
#pragma once

#include "runtime/core/Status.h"

namespace tmc::rt {

enum class Escaping { Raw, Terminal, Json };

/// A user's text, written so that it stays text.
struct Escaped {
  Text text;
  Escaping escaping = Escaping::Terminal;
};

bool needsEscape(uint32_t character, Escaping escaping);

class Writer {
public:
  Writer &operator<<(char byte) {
    *reserve(1) = byte;
    commit(1);
    return *this;
  }
  Writer &operator<<(Text bytes);
  Writer &operator<<(const char *string) { return *this << text(string); }
  Writer &operator<<(Escaped escaped);
  Writer &operator<<(uint64_t number);
  Writer &operator<<(int64_t number);
#if __SIZEOF_SIZE_T__ == 4
  Writer &operator<<(size_t number) { return *this << uint64_t{number}; }
#endif

  static constexpr size_t capacity = 64 * kibibyte;
  /// Space for up to `capacity` bytes, of which `commit` keeps the first few.
  char *reserve(size_t bytes) {
    if (used + bytes > capacity)
      flush();
    return buffer + used;
  }
  void commit(size_t bytes) { used += bytes; }
  /// Writes what is in the buffer from `word` on so many times more.
  void repeat(const char *word, uint64_t times);
  void flush();

private:
  size_t used = 0;
  char buffer[capacity] = {};
};

extern Writer out, err;

[[noreturn]] void finish(int exitCode);

/// Starts an error message.
Writer &complain();
/// Starts a note. Results that are still buffered come first, in case both streams go to one place.
Writer &note();

template <class... Parts>
[[noreturn]] void fail(Parts... parts) {
  (complain() << ... << parts) << '\n';
  finish(exitError);
}

/// For an input or a blank tape that is too large, where there is no configuration to report.
[[noreturn]] void failForLackOfMemory(const char *message);

} // namespace tmc::rt
