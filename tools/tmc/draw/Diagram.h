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
  void readSnapshot(SampledRun &run, std::string state);
  /// The text is the symbols in their cells, and the steps and states in a margin on the right.
  Picture render(Size most, const Palette &palette, const Symbols &symbols, bool wantsText) const;
  /// Earlier than was asked for, if the run ended before that.
  uint64_t start() const { return firstStep; }
  /// What the picture covers, in words.
  std::string describe() const;

private:
  struct Snapshot {
    /// Counted from the top of the picture.
    uint64_t step;
    std::string state;
    /// One for each tape.
    std::vector<Strip> strips;
  };

  /// The cells from `low` up to `high` of a tape, and where in the picture they go.
  struct Panel {
    unsigned tape;
    int64_t low, high;
    Rectangle area;
    double pixelsPerCell() const { return area.width / static_cast<double>(high - low); }
  };

  uint64_t lastStep() const { return snapshots.back().step; }
  void thinOut();
  int pixelsPerRow(const Panel &panel) const { return panel.area.height / (static_cast<double>(lastStep()) + 1); }
  std::vector<Panel> layOut(Size most) const;
  void paintCells(Picture &picture, const Panel &panel, llvm::ArrayRef<Paint> paints) const;
  void markHeads(Picture &picture, const Panel &panel, const Palette &palette, bool isLettered) const;
  void letterCells(Picture &picture, const Panel &panel, const Symbols &symbols) const;
  std::string captionOf(uint64_t step, llvm::StringRef state) const;
  int marginWidth(bool namesStates) const;
  void letterMargin(Picture &picture, Rectangle margin, bool namesStates, Rgb ink) const;

  unsigned tapes;
  uint64_t density, firstStep = 0, slotLength = 1;
  /// One for each slot of time, and the last configuration.
  std::vector<Snapshot> snapshots;
  std::minstd_rand random;
};

} // namespace tmc::draw
