#include "frontend/dialects/tmpp/Colors.h"

#include "frontend/Hints.h"

#include <llvm/ADT/StringExtras.h>

#include <cmath>

namespace tmc::frontend::tmpp {
namespace {

/// Those of CSS Color Module Level 4.
constexpr StringRef namedColors = R"(
  aliceblue#f0f8ff antiquewhite#faebd7 aqua#00ffff aquamarine#7fffd4 azure#f0ffff beige#f5f5dc bisque#ffe4c4
  black#000000 blanchedalmond#ffebcd blue#0000ff blueviolet#8a2be2 brown#a52a2a burlywood#deb887 cadetblue#5f9ea0
  chartreuse#7fff00 chocolate#d2691e coral#ff7f50 cornflowerblue#6495ed cornsilk#fff8dc crimson#dc143c cyan#00ffff
  darkblue#00008b darkcyan#008b8b darkgoldenrod#b8860b darkgray#a9a9a9 darkgreen#006400 darkgrey#a9a9a9
  darkkhaki#bdb76b darkmagenta#8b008b darkolivegreen#556b2f darkorange#ff8c00 darkorchid#9932cc darkred#8b0000
  darksalmon#e9967a darkseagreen#8fbc8f darkslateblue#483d8b darkslategray#2f4f4f darkslategrey#2f4f4f
  darkturquoise#00ced1 darkviolet#9400d3 deeppink#ff1493 deepskyblue#00bfff dimgray#696969 dimgrey#696969
  dodgerblue#1e90ff firebrick#b22222 floralwhite#fffaf0 forestgreen#228b22 fuchsia#ff00ff gainsboro#dcdcdc
  ghostwhite#f8f8ff gold#ffd700 goldenrod#daa520 gray#808080 green#008000 greenyellow#adff2f grey#808080
  honeydew#f0fff0 hotpink#ff69b4 indianred#cd5c5c indigo#4b0082 ivory#fffff0 khaki#f0e68c lavender#e6e6fa
  lavenderblush#fff0f5 lawngreen#7cfc00 lemonchiffon#fffacd lightblue#add8e6 lightcoral#f08080 lightcyan#e0ffff
  lightgoldenrodyellow#fafad2 lightgray#d3d3d3 lightgreen#90ee90 lightgrey#d3d3d3 lightpink#ffb6c1 lightsalmon#ffa07a
  lightseagreen#20b2aa lightskyblue#87cefa lightslategray#778899 lightslategrey#778899 lightsteelblue#b0c4de
  lightyellow#ffffe0 lime#00ff00 limegreen#32cd32 linen#faf0e6 magenta#ff00ff maroon#800000 mediumaquamarine#66cdaa
  mediumblue#0000cd mediumorchid#ba55d3 mediumpurple#9370db mediumseagreen#3cb371 mediumslateblue#7b68ee
  mediumspringgreen#00fa9a mediumturquoise#48d1cc mediumvioletred#c71585 midnightblue#191970 mintcream#f5fffa
  mistyrose#ffe4e1 moccasin#ffe4b5 navajowhite#ffdead navy#000080 oldlace#fdf5e6 olive#808000 olivedrab#6b8e23
  orange#ffa500 orangered#ff4500 orchid#da70d6 palegoldenrod#eee8aa palegreen#98fb98 paleturquoise#afeeee
  palevioletred#db7093 papayawhip#ffefd5 peachpuff#ffdab9 peru#cd853f pink#ffc0cb plum#dda0dd powderblue#b0e0e6
  purple#800080 rebeccapurple#663399 red#ff0000 rosybrown#bc8f8f royalblue#4169e1 saddlebrown#8b4513 salmon#fa8072
  sandybrown#f4a460 seagreen#2e8b57 seashell#fff5ee sienna#a0522d silver#c0c0c0 skyblue#87ceeb slateblue#6a5acd
  slategray#708090 slategrey#708090 snow#fffafa springgreen#00ff7f steelblue#4682b4 tan#d2b48c teal#008080
  thistle#d8bfd8 tomato#ff6347 turquoise#40e0d0 violet#ee82ee wheat#f5deb3 white#ffffff whitesmoke#f5f5f5
  yellow#ffff00 yellowgreen#9acd32
)";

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
  for (StringRef entry : splitWords(namedColors, SIZE_MAX))
    if (auto [name, digits] = entry.split('#'); name == text)
      return parseHex(digits);
  return std::nullopt;
}

std::string suggestColor(StringRef text) {
  auto names = splitWords(namedColors, SIZE_MAX);
  for (StringRef &name : names)
    name = name.split('#').first;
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
