#include "runtime/io/Writer.h"

#include "runtime/platform/System.h"
#include "runtime/support/Utf8.h"

namespace tmc::rt {

constinit Writer out, err;

bool needsEscape(uint32_t character, Escaping escaping) {
  bool isControl = character < 0x20 || (character >= 0x7f && character < 0xa0);
  return escaping != Escaping::Raw &&
         (isControl || (escaping == Escaping::Json && (character == '"' || character == '\\')));
}

Writer &Writer::operator<<(Text bytes) {
  while (bytes.size) {
    size_t count = min(bytes.size, capacity);
    __builtin_memcpy(reserve(count), bytes.data, count);
    commit(count);
    bytes = bytes.from(count);
  }
  return *this;
}

Writer &Writer::operator<<(Escaped escaped) {
  for (Text rest = escaped.text; rest.size;) {
    uint32_t character = decodeCharacter(rest);
    size_t length = character == none ? 1 : sequenceLength(rest[0]);
    const char *hex = "0123456789abcdef";
    if (character == none)
      *this << "\ufffd";
    else if (!needsEscape(character, escaped.escaping))
      *this << rest.first(length);
    else if (character == '"' || character == '\\')
      *this << '\\' << rest[0];
    else
      *this << (escaped.escaping == Escaping::Json ? "\\u00" : "\\x") << hex[character >> 4] << hex[character & 15];
    rest = rest.from(length);
  }
  return *this;
}

Writer &Writer::operator<<(uint64_t number) {
  char digits[20];
  size_t start = sizeof digits;
  do
    digits[--start] = static_cast<char>('0' + number % 10);
  while (number /= 10);
  return *this << Text{digits + start, sizeof digits - start};
}

Writer &Writer::operator<<(int64_t number) {
  return number < 0 ? *this << '-' << -static_cast<uint64_t>(number) : *this << static_cast<uint64_t>(number);
}

/// The copies double until they fill the buffer, which is then written again and again.
void Writer::repeat(const char *word, uint64_t times) {
  size_t size = buffer + used - word, copies = 1;
  while (times) {
    size_t count = min<uint64_t>(times, min(copies, (capacity - used) / size));
    if (count) {
      __builtin_memcpy(buffer + used, word, count * size);
      copies += count;
    } else {
      flush();
      __builtin_memmove(buffer, word, word == buffer ? 0 : copies * size);
      word = buffer;
      count = min<uint64_t>(times, copies);
    }
    used += count * size;
    times -= count;
  }
}

void Writer::flush() {
  long error = sys::writeAll(this == &out ? sys::standardOutput : sys::standardError, {buffer, used});
  used = 0;
  // A reader such as `head` has had all that it wants.
  if (error && error != sys::closedPipe && this == &out)
    fail("cannot write the result: ", sys::describeError(error));
  if (error)
    sys::exit(exitError);
}

void finish(int exitCode) {
  out.flush();
  err.flush();
  sys::exit(exitCode);
}

Writer &complain() { return err << "error: "; }

Writer &note() {
  out.flush();
  return err << "note: ";
}

void failForLackOfMemory(const char *message) {
  complain() << message << '\n';
  finish(rowOf(Status::MemoryLimit).exitCode);
}

} // namespace tmc::rt
