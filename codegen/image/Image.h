// The machine as data for the runtime: an rt::Program, followed by the arrays that it refers to.
#pragma once

#include "codegen/image/Layout.h"

#include <llvm/Support/Error.h>

namespace tmc::codegen {

struct ImageOptions {
  uint32_t requiredFeatures = 0;
  bool racesEngines = false, hasBlocks = false;
};

struct Image {
  static llvm::Expected<Image> build(const ir::Machine &machine, const ImageOptions &options);
  const rt::Program &program() const { return *reinterpret_cast<const rt::Program *>(bytes.data()); }

  std::string bytes;
};

} // namespace tmc::codegen
