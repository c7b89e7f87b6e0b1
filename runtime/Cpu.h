// What this processor can do.
#pragma once

#include "runtime/Basics.h"

namespace tmc::rt {

/// The entries of cpuFeatures that the processor has and the kernel has enabled, as a mask.
uint32_t availableFeatures();
bool hasFeature(const char *name);

} // namespace tmc::rt
