// A file or a pipe of any size, a line at a time.
#pragma once

#include "frontend/Text.h"

namespace tmc::frontend {

/// Lines end with LF, CRLF or CR, and come undecoded, less a byte-order mark. Only UTF-16 and UTF-32 are decoded, and
/// those files are read whole.
class LineReader {
public:
  /// `-` is standard input.
  explicit LineReader(const std::string &path);
  /// Gives the lines of this text.
  static LineReader over(std::string text) { return {-1, std::move(text)}; }
  LineReader(const LineReader &) = delete;
  ~LineReader();

  /// The start of the file: at least so many bytes, if it has them. Only before the first line is taken.
  StringRef peek(size_t bytes);
  /// The whole file, or as much as is just past the limit on source size. Only before the first line is taken.
  std::string takeAll();
  /// Nothing at the end, or on a failure. The line lasts until the next call.
  std::optional<StringRef> next();
  /// Whether the next line can be had without waiting.
  bool hasLineReady() const;

  /// Of the last line taken, from 1.
  uint64_t lineNumber = 0;
  /// Why the file could not be read to its end, if so.
  std::string failure;

private:
  LineReader(int file, std::string buffer) : file(file), buffer(std::move(buffer)) {}
  bool readMore();
  void begin();

  /// Negative once it has ended.
  int file = -1;
  std::string buffer;
  size_t taken = 0;
  bool hasBegun = false, followsReturn = false;
};

/// Whether these first bytes of a file are UTF-16 or UTF-32.
bool hasWideCharacters(StringRef start);

} // namespace tmc::frontend
