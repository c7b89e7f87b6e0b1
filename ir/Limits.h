// The largest machine that tmc accepts.
#pragma once

#include <cstddef>

namespace tmc::ir::limits {

constexpr size_t sourceBytes = size_t{256} << 20;
constexpr size_t states = 1'000'000;
constexpr size_t rules = 20'000'000;
constexpr size_t symbols = 65'536;
constexpr size_t tapes = 16;
constexpr size_t dimensions = 16;
constexpr size_t nesting = 64;
/// Cells that the fills of one machine may cover.
constexpr size_t firstCells = 20'000'000;
/// How far from the origin a fill or a view of a plane may lie, and how far one step may move in one dimension.
constexpr size_t coordinate = 1'000'000'000'000'000;
constexpr size_t moveDistance = 65'536;
/// Cells in the footprint of a cycle, and steps in one turn of it.
constexpr size_t cycleFootprint = 16;
constexpr size_t cycleSteps = 1024;

} // namespace tmc::ir::limits
