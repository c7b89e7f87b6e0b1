// One tape at one step, as `--sample` gives it.
#pragma once

#include "runtime/io/Samples.h"
#include "tools/tmc/draw/Picture.h"
#include "tools/tmc/draw/SampledRun.h"

namespace tmc::draw {

class Strip : public rt::LineSample {
public:
  explicit Strip(SampledRun &run);

  /// A row of `width` pixels that starts at cell `low`, with `scale` pixels to a cell. `paints` is by symbol.
  std::vector<Paint> paint(int width, int64_t low, double scale, llvm::ArrayRef<Paint> paints) const;
  /// Calls `visit(position, symbol)` for each cell, if the strip holds them all.
  void forEachCell(llvm::function_ref<void(int64_t, ir::Symbol)> visit) const;

private:
  /// A group of cells for each run, and the bins that it stands for.
  std::vector<uint8_t> groups;
  std::vector<uint32_t> lengths;
};

} // namespace tmc::draw
