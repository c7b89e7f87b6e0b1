// Reads an input file in pieces of UTF-8, without its byte-order mark. UTF-16 is converted.
#pragma once

#include "runtime/support/Basics.h"

namespace tmc::rt {

class Reader {
public:
  struct Format {
    /// Drop one LF or CRLF at the very end.
    bool dropsFinalNewline;
    /// Without this, NULs in every other byte are taken for UTF-16 that lacks its mark.
    bool expectsNul;
  };

  /// `-` is standard input. Exits if the file cannot be opened.
  Reader(const char *path, Format format);

  /// Searches a file that can be read twice. Must come before the first peek().
  bool surelyLacks(uint8_t byte);
  /// The bytes that are ready, which never end inside a character. Empty at the end, or after a signal.
  Text peek();
  void consume(size_t bytes) { start += bytes; }
  /// The offset in the file of the first byte of peek().
  uint64_t offset() const;
  /// Negative for a pipe or terminal.
  int64_t sizeHint() const { return fileSize; }
  const char *name() const { return path; }
  const char *encodingName() const { return encoding == Encoding::Utf8 ? "UTF-8" : "UTF-16"; }

  /// Whether a signal ends the input where it is.
  bool heedsSignals = true;

  static constexpr size_t pieceBytes = 256 * kibibyte;

private:
  enum class Encoding { Unknown, Utf8, Utf16Little, Utf16Big };

  void refill();
  size_t readInto(char *destination, size_t size);
  void detectEncoding();
  void convertUtf16();
  size_t heldBack() const;

  const char *path;
  Format format;
  int file;
  int64_t fileSize;
  Encoding encoding = Encoding::Unknown;
  bool ended = false;
  /// In the buffer, [start, ready) is offered and [ready, end) waits for what follows it.
  size_t start = 0, ready = 0, end = 0;
  uint64_t bufferOffset = 0;
  /// UTF-16 that is not converted yet.
  size_t rawBytes = 0;
};

} // namespace tmc::rt
