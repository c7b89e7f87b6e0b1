// What this processor can do.
#pragma once

#include "runtime/support/Basics.h"

namespace tmc::rt {

/// The entries of cpuFeatures that the processor has and the kernel has enabled, as a mask.
uint32_t availableFeatures();

consteval uint32_t featureBit(const char *name) {
  uint32_t index = 0;
  while (__builtin_strcmp(cpuFeatures[index], name) != 0)
    ++index;
  return 1 << index;
}

} // namespace tmc::rt
