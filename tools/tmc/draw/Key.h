// The key under a picture: which colour is which symbol.
#pragma once

#include "tools/tmc/draw/Picture.h"

namespace tmc::draw {

class Key {
public:
  /// It takes a few lines of at most `width` pixels, and counts the symbols that do not fit.
  Key(const Symbols &symbols, const Palette &palette, int width);

  Size size() const { return extent; }
  void draw(Picture &picture, int top) const;

private:
  struct Entry {
    std::string text;
    std::optional<Rgb> swatch;
    int x = 0, y = 0;
  };

  /// False if it needs another line and there is none.
  bool add(Entry entry, int width);

  Rgb ink;
  std::vector<Entry> entries;
  Size extent;
};

} // namespace tmc::draw
