// The machine as data for the runtime: an rt::Program, followed by the arrays that it refers to.
#pragma once

#include "codegen/image/Layout.h"

#include <llvm/Support/Error.h>

namespace tmc::codegen {

struct ImageOptions {
  uint32_t requiredFeatures = 0;
  bool racesEngines = false;
};

llvm::Expected<std::string> buildImage(const ir::Machine &machine, const ImageOptions &options);

} // namespace tmc::codegen
