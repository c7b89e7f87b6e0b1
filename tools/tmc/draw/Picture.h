// Pixels, and the PNG file that holds them.
#pragma once

#include "tools/tmc/Appearance.h"

namespace tmc::draw {

/// A colour that can be added up and averaged: red, green, blue, and the weight of what was added.
using Paint = float __attribute__((vector_size(16)));

inline Paint paintOf(Rgb color) {
  return Paint{static_cast<float>(color >> 16), static_cast<float>(color >> 8 & 0xff), static_cast<float>(color & 0xff),
               1};
}
inline float weightOf(Paint paint) { return paint[3]; }
Rgb average(Paint paint);
/// `base` with `opacity` of `cover` over it.
Rgb blend(Rgb base, Rgb cover, float opacity);

struct Size {
  int width = 0, height = 0;
};

struct Rectangle {
  int x = 0, y = 0, width = 0, height = 0;
  /// Grows if `margin` is negative.
  Rectangle inset(int margin) const { return {x + margin, y + margin, width - 2 * margin, height - 2 * margin}; }
};

/// How the symbols of a run are spelt and coloured, by number.
struct Symbols {
  std::vector<std::string> spellings;
  /// One more than the spellings, for all the input characters that the run could not number.
  std::vector<Palette::Cell> looks;
};

/// Cells are never magnified further than this, in pixels; nor is there room for a grid in smaller ones than that.
constexpr int largestCell = 32, smallestGridCell = 6;

class Picture {
public:
  Picture(Size size, Rgb background) : size(size), pixels(size.width * size.height, background) {}

  Rgb &at(int x, int y) { return pixels[y * size.width + x]; }
  /// Whatever falls outside the picture is dropped.
  void fill(Rectangle area, Rgb color, float opacity = 1);
  /// Copies another picture into the top left corner.
  void paste(const Picture &part);
  void outline(Rectangle area, int thickness, Rgb color);
  /// A line along the right and the bottom of each `cell` of the area.
  void drawGrid(Rectangle area, Size cell, const Palette &palette);
  /// Nothing if that fails, having said why.
  std::optional<std::string> encodePng() const;

  const Size size;

private:
  std::vector<Rgb> pixels;
};

} // namespace tmc::draw
