// How much memory the machine, and the control groups that the process is in, can still give.
#include "runtime/platform/System.h"

namespace tmc::rt::sys {
namespace {

/// A small file of the kernel's; empty if it is missing.
class KernelFile {
public:
  explicit KernelFile(const char *path) {
    if (long file = openForReading(path); file >= 0) {
      size = max(read(file, bytes, sizeof bytes), 0L);
      close(file);
    }
  }

  Text content() const { return {bytes, size}; }

  /// The number on the line that starts with `prefix`.
  uint64_t number(Text prefix, uint64_t otherwise) const {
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

/// The labels and the names of the limits are separated by commas.
struct CgroupFiles {
  const char *root, *limits, *usedLabels;
};

// Past memory.high a process is throttled until it all but stops. Cached files are not counted as used, since they can
// be dropped; those of a tmpfs (shmem) cannot.
constexpr CgroupFiles version1{"/sys/fs/cgroup/memory", "/memory.limit_in_bytes", "total_rss ,total_shmem "};
constexpr CgroupFiles version2{"/sys/fs/cgroup", "/memory.max,/memory.high",
                               "anon ,shmem ,slab_unreclaimable ,pagetables ,kernel_stack ,sock "};

/// The least that any group from `group` up to the root has to spare.
uint64_t cgroupHeadroom(const CgroupFiles &files, Text group) {
  uint64_t headroom = unlimited;
  char path[512];
  for (group.size = min(group.size, sizeof path - 64);; --group.size) {
    auto open = [&](Text name) {
      const Text parts[] = {text(files.root), group, name};
      char *end = path;
      for (Text part : parts)
        for (char c : part)
          *end++ = c;
      *end = 0;
      return KernelFile(path);
    };
    uint64_t limit = unlimited;
    for (Text names = text(files.limits); names.size;)
      limit = min(limit, open(takeField(names, ',')).number({}, unlimited));
    if (limit != unlimited) {
      KernelFile statistics = open(text("/memory.stat"));
      for (Text labels = text(files.usedLabels); labels.size;)
        limit -= min(limit, statistics.number(takeField(labels, ','), 0));
      headroom = min(headroom, limit);
    }
    while (group.size && group[group.size - 1] != '/')
      --group.size;
    if (!group.size)
      return headroom;
  }
}

} // namespace

uint64_t memoryHeadroom() {
  uint64_t headroom = KernelFile("/proc/meminfo").number(text("MemAvailable:"), unlimited / kibibyte) * kibibyte;
  KernelFile groups("/proc/self/cgroup");
  for (Text rest = groups.content(); rest.size;) {
    Text line = takeField(rest, '\n');
    takeField(line, ':');
    Text controllers = takeField(line, ':');
    if (!controllers.size)
      headroom = min(headroom, cgroupHeadroom(version2, line));
    while (controllers.size)
      if (takeField(controllers, ',') == "memory")
        headroom = min(headroom, cgroupHeadroom(version1, line));
  }
  headroom = min(headroom, addressSpaceLimit());
  // Page tables, the program and other processes need the rest.
  return headroom - min(headroom / 2, headroom / 16 + 16 * mebibyte);
}

} // namespace tmc::rt::sys
