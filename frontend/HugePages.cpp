#include "frontend/HugePages.h"

#include <malloc.h>
#include <memory>
#include <sys/mman.h>
#include <sys/resource.h>

namespace tmc::frontend {
namespace {

constexpr size_t hugePageBytes = 2 << 20, reservedBytes = size_t{2} << 30;
/// glibc's default, and the highest value to which it raises its threshold for as long as none is set.
constexpr int usualMappings = 65536, usualMappingThreshold = 32 << 20;

bool isUnlimited(int resource) {
  rlimit limit;
  return getrlimit(resource, &limit) == 0 && limit.rlim_cur == RLIM_INFINITY;
}

} // namespace

/// Advice holds only for addresses that are mapped, so the heap is grown ahead of need and kept from shrinking.
HugePages::HugePages() {
  isActive = isUnlimited(RLIMIT_AS) && isUnlimited(RLIMIT_DATA) && mallopt(M_TRIM_THRESHOLD, -1) == 1;
  if (!isActive)
    return;
  mallopt(M_MMAP_MAX, 0);
  void *reserve = malloc(reservedBytes), *start = reserve;
  mallopt(M_MMAP_MAX, usualMappings);
  if (size_t size = reservedBytes; reserve && std::align(hugePageBytes, hugePageBytes, start, size))
    madvise(start, size, MADV_HUGEPAGE);
  free(reserve);
}

HugePages::~HugePages() {
  if (!isActive)
    return;
  mallopt(M_MMAP_THRESHOLD, usualMappingThreshold);
  mallopt(M_TRIM_THRESHOLD, 2 * usualMappingThreshold);
  malloc_trim(0);
}

} // namespace tmc::frontend
