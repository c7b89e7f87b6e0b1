#include "runtime/io/Reader.h"

#include "runtime/io/Writer.h"
#include "runtime/platform/System.h"
#include "runtime/support/Bytes.h"
#include "runtime/support/Utf8.h"

namespace tmc::rt {
namespace {

// A process reads one file. These fit the second-level cache, and cost nothing until they are used.
alignas(64) char buffer[2 * Reader::pieceBytes];
char raw[Reader::pieceBytes];

/// Never valid in UTF-8, so it stands for broken UTF-16.
constexpr char undecodable = '\xff';

/// Whether the first two characters, or the only one, have their zero bytes at this parity. More may not have arrived.
bool looksLikeUtf16(Text bytes, size_t zeroParity) {
  size_t sample = min(bytes.size, size_t{4});
  for (size_t i = 0; i < sample; ++i)
    if ((bytes[i] == 0) != (i % 2 == zeroParity))
      return false;
  return sample == 2 || sample == 4;
}

} // namespace

Reader::Reader(const char *path, Format format) : path(path), format(format) {
  long opened = text(path) == "-" ? sys::standardInput : sys::openForReading(path);
  // A signal during the wait for a FIFO ends the input before it starts.
  ended = opened < 0 && sys::caughtSignal();
  if (opened < 0 && !ended)
    fail("cannot read ", Escaped{text(path)}, ": ", sys::describeError(opened));
  file = static_cast<int>(opened);
  fileSize = sys::remainingBytes(file);
  if (file == sys::standardInput)
    this->path = "standard input";
}

bool Reader::surelyLacks(uint8_t byte) {
  if (fileSize <= 0)
    return false;
  int64_t searched = 0;
  long count = 0;
  do
    searched += max(count = sys::read(file, buffer, pieceBytes), 0L);
  while (count > 0 && !containsByte(reinterpret_cast<const uint8_t *>(buffer), count, byte));
  sys::goBack(file, searched);
  return count == 0;
}

size_t Reader::readInto(char *destination, size_t size) {
  // Whoever feeds a pipe may be waiting for the results so far.
  out.flush();
  err.flush();
  // Touching all of the buffer would cost a short input more than the calls that it saves.
  constexpr size_t shortInput = 2 * mebibyte, shortPiece = 32 * kibibyte;
  long count = sys::read(file, destination, bufferOffset < shortInput ? min(size, shortPiece) : size, heedsSignals);
  if (count < 0)
    fail("cannot read ", Escaped{text(path)}, ": ", sys::describeError(count));
  ended = count == 0;
  return count;
}

void Reader::detectEncoding() {
  // A mark may arrive in pieces; a line that is complete holds none of it, and its sender may be waiting.
  do
    end += readInto(buffer + end, pieceBytes - end);
  while (!ended && end < 4 && find({buffer, end}, '\n') == end);
  Text bytes{buffer, end};
  // Its mark begins like that of UTF-16, as which it would decode without a fault.
  if (bytes.first(min(end, size_t{4})) == Text{"\xff\xfe\0\0", 4})
    fail(Escaped{text(path)}, " is UTF-32; save it as UTF-8");
  auto startsWith = [&](const char *mark) {
    bool found = bytes.first(min(bytes.size, text(mark).size)) == mark;
    bufferOffset = found ? text(mark).size : 0;
    return found;
  };
  if (startsWith("\xff\xfe") || (!format.expectsNul && looksLikeUtf16(bytes, 1)))
    encoding = Encoding::Utf16Little;
  else if (startsWith("\xfe\xff") || (!format.expectsNul && looksLikeUtf16(bytes, 0)))
    encoding = Encoding::Utf16Big;
  else
    encoding = Encoding::Utf8;

  if (encoding != Encoding::Utf8) {
    rawBytes = end - bufferOffset;
    __builtin_memcpy(raw, buffer + bufferOffset, rawBytes);
    end = 0;
    convertUtf16();
  } else if (startsWith("\xef\xbb\xbf")) {
    __builtin_memmove(buffer, buffer + bufferOffset, end -= bufferOffset);
  }
}

void Reader::convertUtf16() {
  size_t at = 0, high = encoding == Encoding::Utf16Little;
  auto unit = [&](size_t i) { return static_cast<uint8_t>(raw[i + high]) << 8 | static_cast<uint8_t>(raw[i + !high]); };
  for (; at + 2 <= rawBytes; at += 2) {
    uint32_t character = unit(at);
    if (character >> 10 == 0x36 && at + 4 > rawBytes)
      break;
    if (character >> 10 == 0x36 && unit(at + 2) >> 10 == 0x37)
      character = 0x10000 + ((character & 0x3ff) << 10 | (unit(at += 2) & 0x3ff));
    if (character >> 11 == 0x1b)
      buffer[end++] = undecodable;
    else
      end += encodeCharacter(character, buffer + end);
  }
  __builtin_memmove(raw, raw + at, rawBytes -= at);
  if (ended && rawBytes)
    buffer[end++] = undecodable;
}

/// How many bytes at the end of the buffer may mean something else once more arrives.
size_t Reader::heldBack() const {
  Text bytes{buffer, end};
  if (format.dropsFinalNewline && end && bytes[end - 1] == '\n')
    return end > 1 && bytes[end - 2] == '\r' ? 2 : 1;
  if (ended)
    return 0;
  if (format.dropsFinalNewline && end && bytes[end - 1] == '\r')
    return 1;
  for (size_t tail = 1; tail <= min(end, size_t{3}); ++tail)
    if (!isContinuation(bytes[end - tail]))
      return sequenceLength(bytes[end - tail]) > tail ? tail : 0;
  return 0;
}

void Reader::refill() {
  bufferOffset = offset();
  __builtin_memmove(buffer, buffer + start, end -= start);
  start = 0;
  if (encoding == Encoding::Unknown) {
    detectEncoding();
  } else if (encoding == Encoding::Utf8) {
    end += readInto(buffer + end, pieceBytes);
  } else {
    rawBytes += readInto(raw + rawBytes, sizeof raw - rawBytes);
    convertUtf16();
  }
  // A signal ends the input where it is, and half a character is then no fault of the file's.
  ready = heedsSignals && sys::caughtSignal() ? 0 : end - heldBack();
}

Text Reader::peek() {
  while (start == ready && !ended)
    refill();
  return {buffer + start, ready - start};
}

uint64_t Reader::offset() const {
  if (encoding == Encoding::Utf8)
    return bufferOffset + start;
  uint64_t units = 0;
  for (char byte : Text{buffer, start})
    units += isContinuation(byte) ? 0 : byte != undecodable && sequenceLength(byte) == 4 ? 2 : 1;
  return bufferOffset + 2 * units;
}

} // namespace tmc::rt
