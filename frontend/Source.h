// From a file as somebody saved it to clean text.
#pragma once

#include "frontend/Diagnostics.h"

namespace tmc::frontend {

class LineReader;

/// The bytes of a file, or of standard input for `-`. Stops reading just past the limit on source size.
std::string readSource(const std::string &path, Diagnostics &diagnostics);
std::string readSource(LineReader &file, Diagnostics &diagnostics);

/// Turns the bytes of a file into valid UTF-8 that has no byte-order mark, LF line ends, and plain spaces for no-break
/// ones, and makes that the text of `diagnostics`.
void decodeSource(std::string &text, Diagnostics &diagnostics);

} // namespace tmc::frontend
