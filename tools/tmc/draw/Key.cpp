#include "tools/tmc/draw/Key.h"

#include "tools/tmc/draw/Lettering.h"

namespace tmc::draw {
namespace {

constexpr int margin = 6, lineHeight = captionHeight + 4, mostLines = 3;
constexpr int swatchRoom = captionHeight + 4, spacing = 12;

int widthOfEntry(llvm::StringRef text, bool hasSwatch) {
  return (hasSwatch ? swatchRoom : 0) + widthOfText(text, captionHeight);
}

} // namespace

Key::Key(const Symbols &symbols, const Palette &palette, int width) : ink(inkOn(palette.background)) {
  add({"head", palette.head}, width);
  size_t listed = 0;
  for (; listed < symbols.spellings.size(); ++listed)
    if (!add({listed == ir::blank ? "blank" : caption(symbols.spellings[listed], 12), symbols.looks[listed].fill},
             width))
      break;
  for (;
       listed < symbols.spellings.size() && !add({std::to_string(symbols.spellings.size() - listed) + " more"}, width);
       --listed)
    entries.pop_back();
  for (const Entry &entry : entries)
    extent = {std::max(extent.width, entry.x + widthOfEntry(entry.text, entry.swatch.has_value()) + margin),
              entry.y + captionHeight + margin};
}

bool Key::add(Entry entry, int width) {
  entry.x = entry.y = margin;
  if (!entries.empty()) {
    const Entry &last = entries.back();
    int next = last.x + widthOfEntry(last.text, true) + spacing;
    bool fits = next + widthOfEntry(entry.text, entry.swatch.has_value()) + margin <= width;
    entry.x = fits ? next : margin;
    entry.y = fits ? last.y : last.y + lineHeight;
  }
  if (entry.y >= mostLines * lineHeight)
    return false;
  entries.push_back(std::move(entry));
  return true;
}

void Key::draw(Picture &picture, int top) const {
  for (const auto &[text, swatch, x, y] : entries) {
    if (swatch) {
      picture.fill({x, top + y, captionHeight, captionHeight}, *swatch);
      picture.outline({x, top + y, captionHeight, captionHeight}, 1, 0x808080);
    }
    drawText(picture, text, x + (swatch ? swatchRoom : 0), top + y, captionHeight, ink);
  }
}

} // namespace tmc::draw
