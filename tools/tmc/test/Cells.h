// The output of a run, in a form that can be compared across dialects, each of which spells the blank in its own way.
#pragma once

#include <string>

namespace tmc::rt {
class Configuration;
} // namespace tmc::rt

namespace tmc::test {

/// Characters, with `blankMark` added to those that stand for a blank.
using Cells = std::u32string;
constexpr char32_t blankMark = 1 << 30;

/// What the first tape holds, as a filter prints it, with `\n` between the rows of a plane. Stops after `most` cells.
Cells readOutput(rt::Configuration &configuration, size_t most);
/// What a table expects. A space, `_`, `□` and `␣` stand for themselves or for a blank.
Cells parseOutput(std::string_view text);

/// Two cells agree if they are spelt alike, or are both blank.
bool agree(std::u32string_view first, std::u32string_view second, bool ignoresCase);
std::string spell(std::u32string_view cells);

} // namespace tmc::test
