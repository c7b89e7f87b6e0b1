// A machine in the runtime, with its input on the tape, and nothing compiled.
#pragma once

#include "codegen/image/Image.h"
#include "runtime/core/Run.h"

#include <memory>

namespace tmc::decide {

struct StartedRun {
  /// Null if the machine or its input does not fit.
  static std::unique_ptr<StartedRun> create(const ir::Machine &machine, std::u32string_view input,
                                            rt::RunSettings settings = {});
  StartedRun(codegen::Image built, const rt::RunSettings &settings);

  bool canCompress() const { return image.program().has(rt::Compresses | rt::FitsTable); }

  codegen::Image image;
  rt::Run run;
};

} // namespace tmc::decide
