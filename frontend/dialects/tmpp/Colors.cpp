#include "frontend/dialects/tmpp/Colors.h"

#include "frontend/Hints.h"
#include "frontend/dialects/tmpp/ColorNames.h"

#include <llvm/ADT/StringExtras.h>

#include <cmath>

namespace tmc::frontend::tmpp {
namespace {

/// Each channel runs from 0 to 1.
uint32_t pack(double red, double green, double blue) {
  auto byte = [](double channel) { return static_cast<uint32_t>(std::lround(255 * std::clamp(channel, 0.0, 1.0))); };
  return byte(red) << 16 | byte(green) << 8 | byte(blue);
}

std::optional<uint32_t> parseHex(StringRef digits) {
  bool isShort = digits.size() == 3 || digits.size() == 4;
  if ((!isShort && digits.size() != 6 && digits.size() != 8) || !llvm::all_of(digits, llvm::isHexDigit))
    return std::nullopt;
  uint32_t rgb = 0;
  for (int i = 0; i < 6; ++i)
    rgb = rgb << 4 | llvm::hexDigitValue(digits[isShort ? i / 2 : i]);
  return rgb;
}

std::optional<uint32_t> parseFunction(StringRef name, StringRef arguments) {
  bool isHsl = name == "hsl" || name == "hsla";
  llvm::SmallVector<StringRef> words;
  llvm::SplitString(arguments, words, ",/ \t");
  if ((!isHsl && name != "rgb" && name != "rgba") || words.size() < 3 || words.size() > 4)
    return std::nullopt;
  double values[4];
  for (auto [index, word] : llvm::enumerate(words)) {
    bool isHue = isHsl && index == 0, hasUnit = word.consume_back(isHue ? "deg" : "%");
    if (!llvm::to_float(word, values[index]) || !std::isfinite(values[index]))
      return std::nullopt;
    values[index] /= isHue ? 1 : isHsl || hasUnit ? 100 : 255;
  }
  return isHsl ? colorFromHsl(values[0], values[1], values[2]) : pack(values[0], values[1], values[2]);
}

} // namespace

std::optional<uint32_t> parseColor(StringRef text) {
  std::string lower = text.lower();
  text = lower;
  if (text.consume_front("#"))
    return parseHex(text);
  if (text.consume_back(")"))
    return parseFunction(text.split('(').first, text.split('(').second);
  for (auto [name, rgb] : namedColors)
    if (name == text)
      return rgb;
  return std::nullopt;
}

std::string suggestColor(StringRef text) {
  std::vector<StringRef> names;
  for (const NamedColor &color : namedColors)
    names.push_back(color.name);
  return didYouMean(text, names);
}

uint32_t colorFromHsl(double hue, double saturation, double lightness) {
  lightness = std::clamp(lightness, 0.0, 1.0);
  double amplitude = std::clamp(saturation, 0.0, 1.0) * std::min(lightness, 1 - lightness);
  auto channel = [&](int phase) {
    double twelfth = std::fmod(std::fmod(hue / 30, 12) + 12 + phase, 12);
    return lightness - amplitude * std::clamp(std::min(twelfth - 3, 9 - twelfth), -1.0, 1.0);
  };
  return pack(channel(0), channel(8), channel(4));
}

} // namespace tmc::frontend::tmpp
