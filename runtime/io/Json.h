// Reads JSON where it lies. A value is the text that spells it.
#pragma once

#include "runtime/support/Basics.h"

namespace tmc::rt::json {

/// Arrays and objects within each other.
constexpr unsigned deepest = 64;

void skipSpace(Text &rest);
/// Removes a value, and the white space around it, from `rest`. If that is malformed or nested too deeply, the result
/// is empty, `rest` starts at the fault, and `depth` has grown by the brackets that are open there. What is inside a
/// string or a number is checked only when it is read.
Text takeValue(Text &rest, unsigned &depth);

inline bool startsWith(Text value, char first) { return value.size && value[0] == first; }
/// What is between the brackets or quotes of a value.
inline Text inside(Text value) { return {value.data + 1, value.size - 2}; }

/// Removes an element, a key or a key's value from the inside of an array or object. Empty at the end.
Text takeItem(Text &rest);
/// Removes a character from the inside of a string, and returns it, or `none` if it is malformed.
uint32_t takeCharacter(Text &rest);

} // namespace tmc::rt::json
