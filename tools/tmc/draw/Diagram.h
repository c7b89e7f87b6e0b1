// The space-time diagram of a run on lines: time goes down, and the tapes stand side by side.
#pragma once

#include "tools/tmc/draw/Strip.h"

#include <random>

namespace tmc::draw {

class Diagram {
public:
  /// `density` is the argument of `--sample`.
  Diagram(unsigned tapes, uint64_t density) : tapes(tapes), density(density) {}

  /// Reads the rest of a SampleKind::Lines record.
  void readSnapshot(SampledRun &run);
  /// Symbols past the last of `fills` look like it.
  Picture render(Size most, const Palette &palette, llvm::ArrayRef<Rgb> fills) const;
  /// What the picture covers, in words.
  std::string describe() const;

private:
  /// A strip for each tape.
  using Snapshot = std::vector<Strip>;

  /// The cells from `low` up to `high` of a tape, and where in the picture they go.
  struct Panel {
    unsigned tape;
    int64_t low, high;
    Rectangle area;
    double pixelsPerCell() const { return area.width / static_cast<double>(high - low); }
  };

  uint64_t lastStep() const { return snapshots.back()[0].step; }
  void thinOut();
  std::vector<Panel> layOut(Size most) const;
  void paintCells(Picture &picture, const Panel &panel, llvm::ArrayRef<Paint> paints) const;
  void markHeads(Picture &picture, const Panel &panel, const Palette &palette) const;

  unsigned tapes;
  uint64_t density, slotLength = 1;
  /// One for each slot of time, and the last configuration.
  std::vector<Snapshot> snapshots;
  std::minstd_rand random;
};

} // namespace tmc::draw
