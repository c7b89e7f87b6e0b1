// How pictures and the debugger show a machine: what its ir::Display asks for, and defaults for the rest.
#pragma once

#include "ir/Machine.h"

#include <llvm/ADT/StringMap.h>

namespace tmc {

/// 0xRRGGBB.
using Rgb = uint32_t;

bool isDark(Rgb color);

class Palette {
public:
  struct Cell {
    Rgb fill;
    /// The colour of the symbol itself, if the machine gives one.
    std::optional<Rgb> ink;
  };

  explicit Palette(const ir::Display &display);
  Cell cell(ir::Symbol symbol, llvm::StringRef spelling) const;

  Rgb background = 0xfbf8f1, head = 0xe5383b;
  std::optional<Rgb> grid;

private:
  llvm::StringMap<Cell> chosen;
};

/// The slice of a tape of several dimensions that is shown. Dimensions that the view leaves out are fixed at 0.
class Viewpoint {
public:
  /// `x` grows to the right, `y` downwards and `z` away from the viewer.
  struct Place {
    int64_t x = 0, y = 0, z = 0;
  };

  explicit Viewpoint(const ir::Machine &machine);
  bool shows(llvm::ArrayRef<int64_t> position) const;
  Place project(llvm::ArrayRef<int64_t> position) const;
  /// Nothing if the view lacks an axis, and the place is off its 0.
  std::optional<ir::Position> locate(Place place) const;
  llvm::ArrayRef<ir::Display::Axis> dimensions() const { return axes; }

private:
  std::vector<ir::Display::Axis> axes;
};

} // namespace tmc
