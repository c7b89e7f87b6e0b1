// Turns the records of a sampled run into a picture.
#pragma once

#include "tools/tmc/draw/Diagram.h"
#include "tools/tmc/draw/PlaneMap.h"

namespace tmc::draw {

class Artist {
public:
  Artist(const ir::Machine &machine, Size most);

  /// The argument of `--sample`.
  int density() const;
  /// False if the run's output ended early.
  bool watch(SampledRun &run);
  Picture render(bool wantsText);

  /// What the picture covers, and which colour is which symbol, in words.
  std::string describe() const { return plane ? plane->describe() : diagram->describe(); }
  std::string legend() const;
  bool startsBefore(uint64_t step) const { return diagram && diagram->start() < step; }

private:
  void addSymbol(const std::string &spelling);
  void readPoint(SampledRun &run, rt::SampleKind kind);
  Picture renderCells(Size room, bool wantsText);

  Size most;
  unsigned dimensions;
  bool wantsGrid;
  Palette palette;
  Viewpoint viewpoint;
  Symbols symbols;
  /// One of these, by the dimensions.
  std::optional<Diagram> diagram;
  std::optional<PlaneMap> plane;
};

} // namespace tmc::draw
