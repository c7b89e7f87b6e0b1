// Text in a picture, in a fixed-width font that is part of tmc, so that a picture is the same everywhere.
#pragma once

#include "tools/tmc/draw/Picture.h"

namespace tmc::draw {

/// The height of a line of the key, and the least at which text can be read, in pixels.
constexpr int captionHeight = 16, smallestText = 11;

int widthOfText(llvm::StringRef text, int height);
/// The text with what could not be seen spelt out, and cut to at most `characters`.
std::string caption(llvm::StringRef text, size_t characters);

/// `x` and `y` are its top left corner.
void drawText(Picture &picture, llvm::StringRef text, int x, int y, int height, Rgb color);
/// In the middle of a cell, in the colour that the cell asks for or one that stands out. False if it does not fit.
bool drawSymbol(Picture &picture, llvm::StringRef spelling, Rectangle cell, const Palette::Cell &look);

Rgb inkOn(Rgb background);

} // namespace tmc::draw
