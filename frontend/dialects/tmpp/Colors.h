// CSS colours, as 0xRRGGBB.
#pragma once

#include "frontend/Text.h"

namespace tmc::frontend::tmpp {

/// A name, `#hex`, `rgb()` or `hsl()`. Opacity is allowed and ignored.
std::optional<uint32_t> parseColor(StringRef text);
/// "; did you mean 'x'?" with the nearest colour name, or nothing.
std::string suggestColor(StringRef text);
/// The hue is in degrees; saturation and lightness run from 0 to 1.
uint32_t colorFromHsl(double hue, double saturation, double lightness);

} // namespace tmc::frontend::tmpp
