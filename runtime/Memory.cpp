#include "runtime/Memory.h"

namespace tmc::rt {
namespace {

/// A small file of the kernel's; empty if it is missing.
class KernelFile {
public:
  explicit KernelFile(const char *path) {
    if (long file = sys::openForReading(path); file >= 0) {
      size = max(sys::read(file, bytes, sizeof bytes), 0L);
      sys::close(file);
    }
  }

  Text content() const { return {bytes, size}; }

  /// The number on the line that starts with `label`.
  uint64_t number(const char *label, uint64_t otherwise) const {
    Text prefix = text(label);
    for (Text rest = content(); rest.size;) {
      Text line = takeField(rest, '\n');
      if (line.size <= prefix.size || line.first(prefix.size) != prefix)
        continue;
      uint64_t value = 0;
      bool found = false;
      for (char c : line.from(prefix.size))
        if (c >= '0' && c <= '9') {
          value = value * 10 + (c - '0');
          found = true;
        }
      return found ? value : otherwise;
    }
    return otherwise;
  }

private:
  char bytes[4096];
  size_t size = 0;
};

struct CgroupFiles {
  const char *root, *limit, *usedLabel;
};

/// The least that any group from `group` up to the root has left. Cached files do not count, as they can be dropped.
uint64_t cgroupHeadroom(const CgroupFiles &files, Text group) {
  uint64_t headroom = unlimited;
  char path[512];
  for (group.size = min(group.size, sizeof path - 64);; --group.size) {
    auto open = [&](const char *name) {
      const Text parts[] = {text(files.root), group, text(name)};
      char *end = path;
      for (Text part : parts)
        for (char c : part)
          *end++ = c;
      *end = 0;
      return KernelFile(path);
    };
    if (uint64_t limit = open(files.limit).number("", unlimited); limit != unlimited)
      headroom = min(headroom, limit - min(limit, open("/memory.stat").number(files.usedLabel, 0)));
    while (group.size && group[group.size - 1] != '/')
      --group.size;
    if (!group.size)
      return headroom;
  }
}

uint64_t systemHeadroom() {
  uint64_t headroom = KernelFile("/proc/meminfo").number("MemAvailable:", unlimited / kibibyte) * kibibyte;
  KernelFile groups("/proc/self/cgroup");
  for (Text rest = groups.content(); rest.size;) {
    Text line = takeField(rest, '\n');
    takeField(line, ':');
    Text controllers = takeField(line, ':');
    if (!controllers.size)
      headroom = min(headroom, cgroupHeadroom({"/sys/fs/cgroup", "/memory.max", "anon "}, line));
    while (controllers.size)
      if (takeField(controllers, ',') == "memory")
        headroom =
            min(headroom, cgroupHeadroom({"/sys/fs/cgroup/memory", "/memory.limit_in_bytes", "total_rss "}, line));
  }
  headroom = min(headroom, sys::addressSpaceLimit());
  // Page tables, the program, the engines and other processes need the rest.
  return headroom - min(headroom / 2, headroom / 16 + 16 * mebibyte);
}

} // namespace

size_t Memory::remaining(size_t wanted) {
  constexpr uint64_t alwaysThere = 4 * mebibyte;
  if (!systemCap && used + wanted > alwaysThere)
    systemCap = max(systemHeadroom(), alwaysThere);
  uint64_t cap = min(requested, systemCap ? systemCap : unlimited);
  return cap - min(cap, used);
}

size_t Memory::takeUpTo(size_t wanted) {
  size_t left = remaining(wanted);
  size_t share = left > used / 8 ? max(left / 2, min(left, sys::pageBytes)) : left;
  size_t granted = min(roundUp(wanted, sys::pageBytes), share / sys::pageBytes * sys::pageBytes);
  used += granted;
  return granted;
}

bool Memory::take(size_t bytes) {
  bool fits = bytes <= remaining(bytes);
  used += fits ? bytes : 0;
  return fits;
}

} // namespace tmc::rt
