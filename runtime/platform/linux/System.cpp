#include "runtime/platform/System.h"

namespace tmc::rt::sys {
namespace {

#if defined(__x86_64__)
enum class Call : long {
  Read = 0,
  Write = 1,
  Close = 3,
  Seek = 8,
  Map = 9,
  Unmap = 11,
  SignalAction = 13,
  Control = 16,
  Remap = 25,
  Advise = 28,
  Clock = 228,
  Exit = 231,
  Open = 257,
  Poll = 271,
  ResourceLimit = 302,
  Describe = 332,
};

long enterKernel(Call number, long a = 0, long b = 0, long c = 0, long d = 0, long e = 0, long f = 0) {
  register long r10 asm("r10") = d, r8 asm("r8") = e, r9 asm("r9") = f;
  long result = static_cast<long>(number);
  asm volatile("syscall" : "+a"(result) : "D"(a), "S"(b), "d"(c), "r"(r10), "r"(r8), "r"(r9) : "rcx", "r11", "memory");
  return result;
}

[[gnu::naked]] void returnFromSignal() { asm("mov $15, %eax; syscall"); }
#elif defined(__aarch64__)
enum class Call : long {
  Control = 29,
  Open = 56,
  Close = 57,
  Seek = 62,
  Read = 63,
  Write = 64,
  Poll = 73,
  Exit = 94,
  Clock = 113,
  SignalAction = 134,
  Unmap = 215,
  Remap = 216,
  Map = 222,
  Advise = 233,
  ResourceLimit = 261,
  Describe = 291,
};

long enterKernel(Call number, long a = 0, long b = 0, long c = 0, long d = 0, long e = 0, long f = 0) {
  register long x8 asm("x8") = static_cast<long>(number);
  register long x0 asm("x0") = a, x1 asm("x1") = b, x2 asm("x2") = c, x3 asm("x3") = d, x4 asm("x4") = e,
                   x5 asm("x5") = f;
  asm volatile("svc 0" : "+r"(x0) : "r"(x8), "r"(x1), "r"(x2), "r"(x3), "r"(x4), "r"(x5) : "memory");
  return x0;
}

[[gnu::naked]] void returnFromSignal() { asm("mov x8, 139; svc 0"); }
#else
#error "the runtime knows the system calls of x86-64 and AArch64"
#endif

template <class... Arguments>
long call(Call number, Arguments... arguments) {
  return enterKernel(number, (long)arguments...);
}

constexpr long interrupted = -4, wouldBlock = -11;
constexpr long fromStart = 0, fromHere = 1, fromEnd = 2;
constexpr long currentDirectory = -100;
constexpr uintptr_t ignoringHandler = 1;
constexpr short readable = 1, writable = 4;

struct Time {
  long seconds, nanoseconds;
};

volatile int signalNumber = 0;

void noteSignal(int number) { signalNumber = number; }

struct SignalAction {
  void (*handler)(int);
  unsigned long flags;
  void (*restorer)();
  uint64_t mask;
};

bool isIgnored(int number) {
  SignalAction action{};
  call(Call::SignalAction, number, 0, &action, sizeof action.mask);
  return reinterpret_cast<uintptr_t>(action.handler) == ignoringHandler;
}

void handle(int number, void (*handler)(int)) {
  constexpr unsigned long hasRestorer = 0x04000000;
  SignalAction action{handler, hasRestorer, returnFromSignal, 0};
  call(Call::SignalAction, number, &action, 0, sizeof action.mask);
}

/// False if `seconds` pass first.
bool waitUntil(int file, short event, long seconds) {
  struct {
    int file;
    short wanted, seen;
  } request{file, event, 0};
  Time timeout{seconds, 0};
  return call(Call::Poll, &request, 1, &timeout) != 0;
}

uint8_t *toPages(long result) { return result < 0 ? nullptr : reinterpret_cast<uint8_t *>(result); }

} // namespace

void exit(int code) {
  call(Call::Exit, code);
  __builtin_unreachable();
}

long openForReading(const char *path) { return call(Call::Open, currentDirectory, path); }

void close(int file) { call(Call::Close, file); }

long read(int file, void *buffer, size_t size, bool heedsSignals) {
  while (!signalNumber || !heedsSignals) {
    long result = call(Call::Read, file, buffer, size);
    if (result == wouldBlock)
      waitUntil(file, readable, 1);
    else if (result != interrupted)
      return result;
  }
  return 0;
}

long writeAll(int file, Text bytes) {
  constexpr size_t pipeAlwaysTakes = 4096;
  while (bytes.size) {
    if (signalNumber && !waitUntil(file, writable, 2))
      exit(128 + signalNumber);
    long result = call(Call::Write, file, bytes.data, signalNumber ? min(bytes.size, pipeAlwaysTakes) : bytes.size);
    if (result >= 0)
      bytes = bytes.from(result);
    else if (result == wouldBlock)
      waitUntil(file, writable, 1);
    else if (result != interrupted)
      return result;
  }
  return 0;
}

int64_t remainingBytes(int file) {
  long here = call(Call::Seek, file, 0, fromHere), end = call(Call::Seek, file, 0, fromEnd);
  call(Call::Seek, file, here, fromStart);
  return here < 0 || end < 0 ? -1 : end - here;
}

void goBack(int file, int64_t bytes) { call(Call::Seek, file, -bytes, fromHere); }

bool isTerminal(int file) {
  constexpr long getAttributes = 0x5401;
  char attributes[64];
  return call(Call::Control, file, getAttributes, attributes) == 0;
}

bool hasWaitingData(int file) {
  constexpr long countUnread = 0x541b;
  int bytes = 0;
  return call(Call::Control, file, countUnread, &bytes) == 0 && bytes > 0 && !isTerminal(file);
}

bool isFile(const char *path) {
  constexpr long wantsType = 1, regular = 8;
  struct {
    uint32_t before[7];
    uint16_t mode, after[113];
  } description{};
  return call(Call::Describe, currentDirectory, path, 0, wantsType, &description) == 0 &&
         description.mode >> 12 == regular;
}

const char *describeError(long error) {
  constexpr struct {
    long number;
    const char *description;
  } known[] = {{2, "no such file"},      {9, "it is not open"},        {13, "permission denied"},
               {20, "not a directory"},  {21, "it is a directory"},    {27, "the file is too large"},
               {28, "the disk is full"}, {36, "the name is too long"}, {122, "the quota is used up"}};
  for (auto [number, description] : known)
    if (number == -error)
      return description;
  return "input/output error";
}

uint8_t *map(uint64_t bytes) {
  constexpr long readWrite = 3, privateAnonymousUnreserved = 0x4022;
  return toPages(call(Call::Map, 0, bytes, readWrite, privateAnonymousUnreserved, -1));
}

uint8_t *remap(uint8_t *pages, size_t oldBytes, uint64_t newBytes) {
  constexpr long mayMove = 1;
  return pages ? toPages(call(Call::Remap, pages, oldBytes, newBytes, mayMove)) : map(newBytes);
}

void unmap(uint8_t *pages, size_t bytes) {
  if (pages && bytes)
    call(Call::Unmap, pages, bytes);
}

void preferHugePages(uint8_t *pages, size_t bytes) {
  constexpr long hugePages = 14;
  call(Call::Advise, pages, bytes, hugePages);
}

void clear(uint8_t *start, size_t bytes) {
  constexpr long discard = 4;
  size_t before = -reinterpret_cast<uintptr_t>(start) % pageBytes;
  size_t whole = bytes >= mebibyte ? (bytes - before) / pageBytes * pageBytes : 0;
  if (whole && call(Call::Advise, start + before, whole, discard) == 0) {
    __builtin_memset(start, 0, before);
    __builtin_memset(start + before + whole, 0, bytes - before - whole);
  } else {
    __builtin_memset(start, 0, bytes);
  }
}

uint64_t addressSpaceLimit() {
  constexpr long addressSpace = 9;
  uint64_t limits[2] = {unlimited, unlimited};
  call(Call::ResourceLimit, 0, addressSpace, 0, limits);
  return limits[0];
}

uint64_t nanoseconds() {
  constexpr long monotonic = 1;
  Time now{};
  call(Call::Clock, monotonic, &now);
  return now.seconds * 1'000'000'000 + now.nanoseconds;
}

uint64_t roughNanoseconds() {
#ifdef __x86_64__
  // The counter runs at the nominal speed of the processor, which is 2 to 4 GHz. Asking costs more than a short run.
  constexpr uint64_t ticksPerNanosecond = 3;
  return __builtin_ia32_rdtsc() / ticksPerNanosecond;
#else
  uint64_t ticks = 0, frequency = 0;
  asm volatile("mrs %0, cntvct_el0; mrs %1, cntfrq_el0" : "=r"(ticks), "=r"(frequency));
  return ticks * max(1'000'000'000 / max(frequency, uint64_t{1}), uint64_t{1});
#endif
}

void catchSignals() {
  constexpr int hangUp = 1, interrupt = 2, brokenPipe = 13, terminate = 15, fileTooLarge = 25;
  constexpr int endings[] = {hangUp, interrupt, terminate};
  for (int number : endings)
    if (!isIgnored(number))
      handle(number, noteSignal);
  auto *ignore = reinterpret_cast<void (*)(int)>(ignoringHandler);
  handle(brokenPipe, ignore);
  handle(fileTooLarge, ignore);
}

int caughtSignal() { return signalNumber; }

} // namespace tmc::rt::sys
