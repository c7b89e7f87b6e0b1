// The largest proofs that the checkers accept. Stored proofs must go on checking, so these may only grow.
#pragma once

#include <cstddef>

namespace tmc::ir::checkers::limits {

/// States times symbols of a machine on a line.
constexpr size_t tableSize = size_t{1} << 24;
/// Cells that the input, the fills and the way to the wall cover.
constexpr size_t firstCells = size_t{1} << 22;
/// Steps that a proof may ask for, and cells that they may visit: on a line, and with more tapes or dimensions.
constexpr size_t lineSteps = size_t{1} << 31, lineCells = size_t{1} << 26;
constexpr size_t otherSteps = size_t{1} << 26, otherCells = size_t{1} << 22;
/// Members of a closed set.
constexpr size_t members = size_t{1} << 21;
/// Cells in an n-gram or a word, and visits in a history.
constexpr size_t wordLength = 64;
constexpr size_t backwardDepth = 1000, repeaters = 1000;

} // namespace tmc::ir::checkers::limits
