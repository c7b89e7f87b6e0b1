#include "frontend/LineReader.h"

#include "frontend/Source.h"
#include "ir/Limits.h"
#include "ir/Posix.h"

#include <cstring>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utility>

namespace tmc::frontend {
namespace {

constexpr size_t pieceBytes = 1 << 16;

bool endsLine(char byte) { return byte == '\n' || byte == '\r'; }

} // namespace

bool hasWideCharacters(StringRef start) {
  return start.starts_with("\xff\xfe") || start.starts_with("\xfe\xff") || start.take_front(4).contains('\0');
}

LineReader::LineReader(const std::string &path)
    : file(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (file < 0)
    failure = std::strerror(errno);
}

LineReader::~LineReader() {
  if (file >= 0)
    close(file);
}

bool LineReader::readMore() {
  if (file < 0)
    return false;
  char piece[pieceBytes];
  llvm::ErrorOr<size_t> count = posix::readSome(file, piece);
  if (!count)
    failure = count.getError().message();
  if (!count || *count == 0) {
    close(std::exchange(file, -1));
    return false;
  }
  buffer.append(piece, *count);
  return true;
}

StringRef LineReader::peek(size_t bytes) {
  while (buffer.size() < bytes && readMore()) {
  }
  return buffer;
}

std::string LineReader::takeAll() {
  if (struct stat status; file >= 0 && fstat(file, &status) == 0)
    buffer.reserve(std::min<uint64_t>(status.st_size, ir::limits::sourceBytes + pieceBytes));
  peek(ir::limits::sourceBytes + 1);
  return std::exchange(buffer, {});
}

void LineReader::begin() {
  hasBegun = true;
  if (hasWideCharacters(peek(4))) {
    buffer = takeAll();
    Options options;
    Diagnostics diagnostics("", options, llvm::nulls());
    try {
      decodeSource(buffer, diagnostics);
    } catch (const Abandoned &) {
      failure = "it is not text, or too large for its encoding; save it as UTF-8";
    }
  }
  taken = StringRef(buffer).starts_with("\xef\xbb\xbf") ? 3 : 0;
}

std::optional<StringRef> LineReader::next() {
  if (!hasBegun)
    begin();
  size_t length = 0;
  while (failure.empty()) {
    // The LF of a CRLF, or of the CRCRLF that converting twice leaves.
    if (taken < buffer.size() && std::exchange(followsReturn, false))
      taken += StringRef(buffer).substr(taken).starts_with("\r\n") ? 2 : buffer[taken] == '\n';
    StringRef rest = StringRef(buffer).substr(taken);
    length = std::find_if(rest.begin() + length, rest.end(), endsLine) - rest.begin();
    if (length < rest.size() || (file < 0 && length > 0)) {
      followsReturn = rest.substr(length).starts_with("\r");
      taken += std::min(length + 1, rest.size());
      ++lineNumber;
      return rest.take_front(length);
    }
    if (file < 0)
      break;
    if (length > ir::limits::sourceBytes)
      failure = fmt::format("line {} is longer than {} MiB", lineNumber + 1, ir::limits::sourceBytes >> 20);
    buffer.erase(0, std::exchange(taken, 0));
    readMore();
  }
  return std::nullopt;
}

bool LineReader::hasLineReady() const {
  return file < 0 || llvm::any_of(StringRef(buffer).substr(taken + 1), endsLine);
}

} // namespace tmc::frontend
