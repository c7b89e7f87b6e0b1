#include "tools/tmc/draw/Lettering.h"

#include "frontend/Text.h"
#include "ir/Unicode.h"

#include <stb/stb_truetype.h>

#include <cmath>

asm(".pushsection .rodata\n"
    "tmcFont: .incbin \"" TMC_FONT "\"\n"
    ".popsection");
extern "C" const unsigned char tmcFont[];

namespace tmc::draw {
namespace {

const stbtt_fontinfo &font() {
  static const stbtt_fontinfo info = [] {
    stbtt_fontinfo loaded{};
    stbtt_InitFont(&loaded, tmcFont, 0);
    return loaded;
  }();
  return info;
}

int advanceAt(int height) {
  int advance = 0;
  stbtt_GetCodepointHMetrics(&font(), '0', &advance, nullptr);
  return std::lround(advance * stbtt_ScaleForPixelHeight(&font(), height));
}

} // namespace

Rgb inkOn(Rgb background) { return isDark(background) ? 0xffffff : 0x202020; }

int widthOfText(llvm::StringRef text, int height) {
  return advanceAt(height) * (text.size() - llvm::count_if(text, frontend::isContinuationByte));
}

std::string caption(llvm::StringRef text, size_t characters) {
  std::u32string shown = *ir::decodeUtf8(text == " " ? "␣" : frontend::printable(text));
  return ir::encodeUtf8(shown.size() > characters ? shown.substr(0, characters - 1) + U'…' : shown);
}

void drawText(Picture &picture, llvm::StringRef text, int x, int y, int height, Rgb color) {
  float scale = stbtt_ScaleForPixelHeight(&font(), height);
  int ascent = 0;
  stbtt_GetFontVMetrics(&font(), &ascent, nullptr, nullptr);
  int baseline = y + std::lround(ascent * scale);
  for (; !text.empty(); x += advanceAt(height)) {
    char32_t character = frontend::firstCharacter(frontend::takeCharacter(text));
    Rectangle box;
    unsigned char *coverage =
        stbtt_GetCodepointBitmap(&font(), scale, scale, character, &box.width, &box.height, &box.x, &box.y);
    for (int row = 0; coverage && row < box.height; ++row)
      for (int column = 0; column < box.width; ++column)
        picture.fill({x + box.x + column, baseline + box.y + row, 1, 1}, color,
                     coverage[row * box.width + column] / 255.0F);
    stbtt_FreeBitmap(coverage, nullptr);
  }
}

bool drawSymbol(Picture &picture, llvm::StringRef spelling, Rectangle cell, const Palette::Cell &look) {
  std::string text = caption(spelling, 8);
  int height = std::min(cell.height, std::max(smallestText + 2, cell.height * 3 / 4));
  while (height >= smallestText && widthOfText(text, height) > cell.width - 2)
    --height;
  if (height < smallestText)
    return false;
  drawText(picture, text, cell.x + (cell.width - widthOfText(text, height)) / 2, cell.y + (cell.height - height) / 2,
           height, look.ink.value_or(inkOn(look.fill)));
  return true;
}

} // namespace tmc::draw
