// The words and the quoting that the printer and the parser of the IR text share.
#pragma once

#include <array>
#include <string>
#include <string_view>

namespace tmc::ir::syntax {

constexpr std::string_view magic = "tmc-ir";
/// A machine is printed in the lowest version that can say it, so that older releases read what they can run.
constexpr unsigned firstVersion = 1, versionWithSearch = 2, latestVersion = versionWithSearch;

/// Each is indexed by the enumeration that it spells.
constexpr std::array<std::string_view, 4> verdicts = {"halt", "accept", "reject", "no-rule"};
constexpr std::array<std::string_view, 2> goals = {"halt", "accept"};
constexpr std::array<std::string_view, 2> wallKinds = {"stay", "fall"};
constexpr std::array<std::string_view, 4> colorParts = {"cell", "grid", "background", "head"};
constexpr std::array<std::string_view, 3> choices = {"stuck", "edge", "test"};
/// From Axis::X on.
constexpr std::array<std::string_view, 3> axes = {"x", "y", "z"};
/// From -1 on.
constexpr std::array<std::string_view, 3> moves = {"L", "S", "R"};
constexpr std::array<std::string_view, 2> switches = {"off", "on"};

/// The length of the word that `text` begins with: letters and digits of any script, `_`, `.` and `-`.
size_t wordLength(std::string_view text);
/// Whether the word can stand where a symbol does, and mean something else.
bool isReserved(std::string_view word);
bool isCharacter(char32_t code);
/// With an escape for each backslash and for all that cannot be seen.
std::string escape(std::string_view text);
std::string quote(std::string_view text);
/// For a message: escaped, clipped and between single quotes.
std::string cite(std::string_view text);
/// Bare if it is a plain word, else quoted.
std::string spell(std::string_view text);

} // namespace tmc::ir::syntax
