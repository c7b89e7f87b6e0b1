#include "tools/tmc/Appearance.h"

namespace tmc {
namespace {

using Axis = ir::Display::Axis;

constexpr int64_t Viewpoint::Place::*coordinateOn[] = {nullptr, &Viewpoint::Place::x, &Viewpoint::Place::y,
                                                       &Viewpoint::Place::z};

/// Neighbours differ in lightness as well as hue, and none is the red of the head.
constexpr Rgb defaultFills[] = {0x1d3557, 0xf2b134, 0x2a9d8f, 0x9fd0e6, 0x7b4b94, 0xa7c957,
                                0x3a7bd5, 0xf4b6c2, 0x8a5a33, 0x9aa0a6, 0x2d6a3e, 0xc9b3e6};

} // namespace

bool isDark(Rgb color) { return 3 * (color >> 16) + 6 * (color >> 8 & 0xff) + (color & 0xff) < 1400; }

Palette::Palette(const ir::Display &display) {
  using Color = ir::Display::Color;
  for (const Color &color : display.colors)
    if (color.part == Color::Cell)
      chosen[color.symbol] = {color.primary, color.secondary};
    else if (color.part == Color::Grid)
      grid = color.primary;
    else
      (color.part == Color::Head ? head : background) = color.primary;
}

Palette::Cell Palette::cell(ir::Symbol symbol, llvm::StringRef spelling) const {
  if (auto entry = chosen.find(spelling); entry != chosen.end())
    return entry->second;
  if (symbol == ir::blank)
    return {background};
  if (symbol == 1 && isDark(background))
    return {0xe8eef5};
  if (symbol <= std::size(defaultFills))
    return {defaultFills[symbol - 1]};
  // Scattered over the middle tones.
  return {((symbol * 0x9e3779b1) >> 8 & 0x7f7f7f) + 0x404040};
}

Viewpoint::Viewpoint(const ir::Machine &machine) : axes(machine.display.view) {
  if (axes.empty())
    axes = {{Axis::X}, {Axis::Y}};
  axes.resize(machine.dimensions);
}

bool Viewpoint::shows(llvm::ArrayRef<int64_t> position) const {
  for (size_t d = 0; d < axes.size(); ++d)
    if (axes[d].kind == Axis::Fixed && axes[d].coordinate != position[d])
      return false;
  return true;
}

Viewpoint::Place Viewpoint::project(llvm::ArrayRef<int64_t> position) const {
  Place place;
  for (size_t d = 0; d < axes.size(); ++d)
    if (axes[d].kind != Axis::Fixed)
      place.*coordinateOn[axes[d].kind] = position[d];
  return place;
}

std::optional<ir::Position> Viewpoint::locate(Place place) const {
  ir::Position position;
  for (const Axis &axis : axes)
    position.push_back(axis.kind == Axis::Fixed ? axis.coordinate : std::exchange(place.*coordinateOn[axis.kind], 0));
  return place.x || place.y || place.z ? std::nullopt : std::optional(position);
}

} // namespace tmc
