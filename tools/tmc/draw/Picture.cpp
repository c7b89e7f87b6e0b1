#include "tools/tmc/draw/Picture.h"

#include "tools/tmc/Program.h"

#include <png.h>

namespace tmc::draw {

Rgb average(Paint paint) {
  Paint mean = paint / weightOf(paint) + 0.5F;
  return static_cast<Rgb>(mean[0]) << 16 | static_cast<Rgb>(mean[1]) << 8 | static_cast<Rgb>(mean[2]);
}

Rgb blend(Rgb base, Rgb cover, float opacity) {
  return average(paintOf(base) * (1 - opacity) + paintOf(cover) * opacity);
}

void Picture::fill(Rectangle area, Rgb color, float opacity) {
  for (int y = std::max(area.y, 0); y < std::min(area.y + area.height, size.height); ++y)
    for (int x = std::max(area.x, 0); x < std::min(area.x + area.width, size.width); ++x)
      at(x, y) = opacity < 1 ? blend(at(x, y), color, opacity) : color;
}

void Picture::paste(const Picture &part) {
  for (int y = 0; y < part.size.height; ++y)
    std::copy_n(&part.pixels[y * part.size.width], part.size.width, &at(0, y));
}

void Picture::outline(Rectangle area, int thickness, Rgb color) {
  auto [x, y, width, height] = area;
  fill({x, y, width, thickness}, color);
  fill({x, y + height - thickness, width, thickness}, color);
  fill({x, y, thickness, height}, color);
  fill({x + width - thickness, y, thickness, height}, color);
}

void Picture::drawGrid(Rectangle area, Size cell, const Palette &palette) {
  Rgb color = palette.grid.value_or(blend(palette.background, 0x808080, 0.2F));
  for (int x = cell.width - 1; x < area.width; x += cell.width)
    fill({area.x + x, area.y, 1, area.height}, color);
  for (int y = cell.height - 1; y < area.height; y += cell.height)
    fill({area.x, area.y + y, area.width, 1}, color);
}

std::optional<std::string> Picture::encodePng() const {
  std::vector<uint8_t> channels(3 * pixels.size());
  uint8_t *channel = channels.data();
  for (Rgb pixel : pixels)
    for (int shift : {16, 8, 0})
      *channel++ = pixel >> shift;
  png_image image{.version = PNG_IMAGE_VERSION,
                  .width = static_cast<png_uint_32>(size.width),
                  .height = static_cast<png_uint_32>(size.height),
                  .format = PNG_FORMAT_RGB,
                  .flags = PNG_IMAGE_FLAG_FAST};
  png_alloc_size_t length = PNG_IMAGE_PNG_SIZE_MAX(image);
  std::string bytes(length, '\0');
  if (!png_image_write_to_memory(&image, bytes.data(), &length, 0, channels.data(), 0, nullptr)) {
    reportError(std::string("cannot encode the picture: ") + image.message);
    return std::nullopt;
  }
  bytes.resize(length);
  return bytes;
}

} // namespace tmc::draw
