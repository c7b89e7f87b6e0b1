// Files and clocks under a WASI host, which has no signals.
#include "runtime/platform/System.h"
#include "runtime/platform/wasi/Wasi.h"

namespace tmc::rt::sys {
namespace {

/// Whether a call that failed so is worth repeating. Not every host can poll a pipe, but all can sleep.
bool waitsOut(int error) {
  if (error == wasi::Again) {
    wasi::Sleep sleep{.nanoseconds = 1'000'000};
    wasi::Event event;
    size_t events = 0;
    wasi::poll(&sleep, &event, 1, &events);
  }
  return error == wasi::Again || error == wasi::Interrupted;
}

wasi::FileStatus statusOf(int file) {
  wasi::FileStatus status{};
  wasi::getStatus(file, &status);
  return status;
}

/// 0 if the host lacks it.
uint64_t readClock(int clock) {
  uint64_t now = 0;
  wasi::getTime(clock, 1, &now);
  return now;
}

bool isAbsolute(Text path) { return path.size && path[0] == '/'; }

/// Removes the next name from a path. Empty at its end.
Text takeName(Text &path) {
  while (path.size)
    if (Text name = takeField(path, '/'); name.size && name != ".")
      return name;
  return {};
}

/// Makes the path relative to the folder, and says how well the two agree: 0 if the path lies outside it. A program
/// has no working folder, so `/` stands in for `.` where the host grants only that.
size_t enter(Text folder, Text &path) {
  if (isAbsolute(path) && !isAbsolute(folder))
    return 0;
  size_t agreement = isAbsolute(path) == isAbsolute(folder) ? 2 : 1;
  for (Text name = takeName(folder); name.size; name = takeName(folder), agreement += 2)
    if (takeName(path) != name)
      return 0;
  while (isAbsolute(path))
    path = path.from(1);
  return agreement;
}

struct Place {
  /// 0 if the host has granted none that holds the path.
  int folder = 0;
  Text relative;
};

Place locate(const char *path) {
  Place place;
  size_t best = 0;
  wasi::Preopen preopen{};
  for (int folder = standardError + 1; wasi::getPreopen(folder, &preopen) == 0; ++folder) {
    char name[4096];
    if (preopen.nameBytes > sizeof name || wasi::getPreopenName(folder, name, preopen.nameBytes))
      continue;
    Text rest = text(path);
    // Some hosts count a final NUL.
    if (size_t agreement = enter({name, find({name, preopen.nameBytes}, 0)}, rest); agreement > best) {
      best = agreement;
      place = {folder, rest.size ? rest : text(".")};
    }
  }
  return place;
}

} // namespace

void exit(int code) { wasi::exit(code); }

long openForReading(const char *path) {
  auto [folder, relative] = locate(path);
  int file = 0;
  int error = !*path    ? wasi::NoEntry
              : !folder ? wasi::NotCapable
                        : wasi::open(folder, wasi::followLinks, relative.data, relative.size, 0,
                                     wasi::MayRead | wasi::MaySeek | wasi::MayTell, 0, 0, &file);
  // Hosts differ in what reading a directory gives.
  if (!error && statusOf(file).type == wasi::FileType::Directory) {
    close(file);
    return -wasi::IsDirectory;
  }
  return error ? -error : file;
}

void close(int file) { wasi::close(file); }

long read(int file, void *buffer, size_t size, bool /*heedsSignals*/) {
  Text piece{static_cast<char *>(buffer), size};
  size_t done = 0;
  int error = 0;
  while (waitsOut(error = wasi::read(file, &piece, 1, &done))) {
  }
  return error ? -error : static_cast<long>(done);
}

long writeAll(int file, Text bytes) {
  while (bytes.size) {
    size_t done = 0;
    int error = wasi::write(file, &bytes, 1, &done);
    if (!error)
      bytes = bytes.from(done);
    else if (!waitsOut(error))
      return error == wasi::ClosedPipe ? closedPipe : -error;
  }
  return 0;
}

int64_t remainingBytes(int file) {
  uint64_t here = 0, end = 0;
  if (wasi::seek(file, 0, wasi::Whence::Here, &here) || wasi::seek(file, 0, wasi::Whence::End, &end))
    return -1;
  wasi::seek(file, here, wasi::Whence::Start, &here);
  return end - here;
}

void goBack(int file, int64_t bytes) {
  uint64_t position = 0;
  wasi::seek(file, -bytes, wasi::Whence::Here, &position);
}

bool isTerminal(int file) {
  wasi::FileStatus status = statusOf(file);
  return status.type == wasi::FileType::CharacterDevice && !(status.rights & (wasi::MaySeek | wasi::MayTell));
}

/// Hosts do not agree on how to tell a pipe that has bytes from one that has ended.
bool hasWaitingData(int file) { return statusOf(file).type == wasi::FileType::RegularFile && remainingBytes(file) > 0; }

bool isFile(const char *path) {
  auto [folder, relative] = locate(path);
  wasi::Description description{};
  return folder && wasi::describe(folder, wasi::followLinks, relative.data, relative.size, &description) == 0 &&
         description.type == wasi::FileType::RegularFile;
}

const char *describeError(long error) {
  constexpr const char *notGranted = "the WASI host has not been given its folder";
  constexpr struct {
    long number;
    const char *description;
  } known[] = {{2, "permission denied"},
               {8, "it is not open"},
               {19, "the quota is used up"},
               {22, "the file is too large"},
               {31, "it is a directory"},
               {37, "the name is too long"},
               {44, "no such file"},
               {51, "the disk is full"},
               {54, "not a directory"},
               {63, notGranted},
               {76, notGranted}};
  for (auto [number, description] : known)
    if (number == -error)
      return description;
  return "input/output error";
}

uint64_t nanoseconds() { return readClock(wasi::monotonicClock); }

/// Engines are judged by this, so it leaves out, where it can, the time in which the host compiles them or others run.
uint64_t roughNanoseconds() {
  static int clock;
  // Hosts misreport their resolutions, so a clock is fine enough if it is seen to move.
  if (!clock) {
    uint64_t first = readClock(wasi::threadClock);
    clock = readClock(wasi::threadClock) > first ? wasi::threadClock : wasi::monotonicClock;
  }
  return readClock(clock);
}

void catchSignals() {}

int caughtSignal() { return 0; }

} // namespace tmc::rt::sys
