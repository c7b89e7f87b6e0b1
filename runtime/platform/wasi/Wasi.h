// The few calls of WASI preview 1 that the runtime makes. Each returns an error number, or 0.
#pragma once

#include "runtime/support/Basics.h"

#define TMC_WASI(name) [[clang::import_module("wasi_snapshot_preview1"), clang::import_name(name)]]

namespace tmc::rt::wasi {

enum Error : int { Again = 6, Interrupted = 27, IsDirectory = 31, NoEntry = 44, ClosedPipe = 64, NotCapable = 76 };
enum class Whence : int { Start, Here, End };
enum class FileType : uint8_t { CharacterDevice = 2, Directory = 3, RegularFile = 4 };
enum Right : uint64_t { MayRead = 1 << 1, MaySeek = 1 << 2, MayTell = 1 << 5 };
constexpr int monotonicClock = 1, threadClock = 3, followLinks = 1;

struct FileStatus {
  FileType type;
  uint16_t flags;
  uint64_t rights, inheritedRights;
};

struct Description {
  uint64_t device, node;
  FileType type;
  uint64_t links, bytes, times[3];
};

/// A folder that the host has opened for the program.
struct Preopen {
  uint8_t kind;
  size_t nameBytes;
};

struct Sleep {
  uint64_t userData = 0, kind = 0, clock = monotonicClock, nanoseconds, precision = 0, flags = 0;
};

struct Event {
  uint64_t fields[4];
};

TMC_WASI("args_sizes_get") int measureArguments(size_t *count, size_t *bytes);
TMC_WASI("args_get") int getArguments(const char **pointers, char *bytes);
TMC_WASI("proc_exit") [[noreturn]] void exit(int code);
TMC_WASI("clock_time_get") int getTime(int clock, uint64_t precision, uint64_t *nanoseconds);
TMC_WASI("poll_oneoff") int poll(const Sleep *wanted, Event *seen, size_t count, size_t *seenCount);
TMC_WASI("fd_read") int read(int file, const Text *pieces, size_t count, size_t *done);
TMC_WASI("fd_write") int write(int file, const Text *pieces, size_t count, size_t *done);
TMC_WASI("fd_seek") int seek(int file, int64_t offset, Whence whence, uint64_t *position);
TMC_WASI("fd_close") int close(int file);
TMC_WASI("fd_fdstat_get") int getStatus(int file, FileStatus *status);
TMC_WASI("fd_prestat_get") int getPreopen(int file, Preopen *preopen);
TMC_WASI("fd_prestat_dir_name") int getPreopenName(int file, char *name, size_t bytes);
TMC_WASI("path_filestat_get")
int describe(int folder, int lookUp, const char *path, size_t pathBytes, Description *description);
TMC_WASI("path_open")
int open(int folder, int lookUp, const char *path, size_t pathBytes, int creation, uint64_t rights,
         uint64_t inheritedRights, int flags, int *file);

} // namespace tmc::rt::wasi
