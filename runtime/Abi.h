// All that the compiler and the runtime agree on: the description of a machine, the code generated for it, the engines
// that it may link, and the names of their symbols. Every target is little-endian. A Program holds no pointer, so it is
// the same for 32 and 64 bits; what does hold pointers has its layout stated for both.
#pragma once

#include <stddef.h>
#include <stdint.h>

namespace tmc::rt {

constexpr unsigned mostTapes = 16, mostDimensions = 16;

/// Vector code may read, and write back unchanged, this many bytes beyond the cells that it is allowed to reach.
constexpr size_t tapePadding = 256;

template <class T>
struct View {
  const T *data = nullptr;
  size_t size = 0;

  const T *begin() const { return data; }
  const T *end() const { return data + size; }
  const T &operator[](size_t index) const { return data[index]; }
  View first(size_t count) const { return {data, count}; }
  View from(size_t index) const { return {data + index, size - index}; }
};

/// Elements stored `offset` bytes after the start of the Program.
template <class T>
struct Array {
  uint32_t offset = 0, size = 0;
};

constexpr uint16_t noSide = 0xffff;

/// What an edge does on one tape. A cell holds the number of its symbol, and the blank is 0.
struct Action {
  /// The symbols read, ascending; with `isComplement`, those not read.
  Array<uint32_t> listed;
  /// Empty keeps, one entry sets, and more map `listed`.
  Array<uint32_t> write;
  Array<int32_t> move;
  uint32_t isComplement = 0;
  /// The move in bytes. On a plane it stays in its tile if `(before ^ after) & Program::tileCarries` is `carries`.
  int32_t offset = 0;
  uint16_t carries = 0;
  /// For a move of one cell along dimension d, the side of the tile it may leave by: 2d, plus 1 if forwards.
  uint16_t side = noSide;
};

struct Edge {
  Array<Action> actions;
  uint32_t target = 0;
  /// The argument for Code::sweep, if this edge is part of a sweep that it can run.
  Array<uint8_t> sweepMap;
  uint8_t sweeps = 0, sweepRewrites = 0, breakpoint = 0, prints = 0;
};

/// How a run ends in a state where no edge matches.
enum class Verdict : uint32_t { Halt, Accept, Reject, NoRule };

struct State {
  Array<char> name;
  /// The first that matches is taken.
  Array<Edge> edges;
  Verdict verdict = Verdict::Halt;
  /// The next state of the same name. The last of them has the first, so most states have themselves.
  uint32_t namesake = 0;
};

struct Mapping {
  uint32_t from = 0, to = 0;
};

/// Adds `distance` to `count` characters: `last`, and those before it at intervals of `spacing`.
struct Folding {
  uint32_t last = 0;
  int32_t distance = 0;
  uint16_t count = 1, spacing = 1;
};

struct Fill {
  Array<int64_t> low, high;
  uint32_t symbol = 0;
};

struct Key {
  Array<char> name;
  uint32_t state = 0;
};

constexpr unsigned mostTableTapes = 4;

/// The size of the table engine's table for a machine, or the largest number if it has none for such cells and tapes.
constexpr uint64_t tableBytesFor(uint64_t states, uint64_t symbols, unsigned tapes, unsigned cellBytes) {
  if (tapes > mostTableTapes || cellBytes > (tapes == 1 ? 2 : 1))
    return ~uint64_t{0};
  uint64_t bytes = (states + 1) * tapes * 8;
  for (unsigned tape = 0; tape < tapes; ++tape)
    bytes *= symbols;
  return bytes;
}
constexpr uint64_t mostTableBytes = 1 << 30;

enum class WallKind : uint32_t { None, Stay, Fall };

/// The x86-64 extensions that generated code may use, by LLVM's names. Bit i of a feature mask is the ith.
constexpr const char *cpuFeatures[] = {"ssse3", "sse4.1", "sse4.2",  "popcnt",   "lzcnt",    "bmi",      "bmi2",
                                       "avx",   "avx2",   "avx512f", "avx512bw", "avx512dq", "avx512vl", "avx512vbmi"};

constexpr uint32_t none = ~uint32_t{0};

/// A square tile of a plane is 2^6 cells wide.
constexpr unsigned squareTileBits = 6;

/// What is true of a machine, as far as the choice of engines goes.
enum Trait : uint32_t {
  /// Its states are compiled: there is a Code::step.
  HasBlocks = 1 << 0,
  FitsTable = 1 << 1,
  HasLines = 1 << 2,
  HasOneLine = 1 << 3,
  HasSeveralLines = 1 << 4,
  HasPlane = 1 << 5,
  HasByteCells = 1 << 6,
  /// Built with -O2, so that its engines race.
  Races = 1 << 7,
  /// It is run by Code::search, and no engine may take its steps.
  IsNondeterministic = 1 << 8,
  /// It has one line and never prints, so its steps need not be seen.
  Compresses = 1 << 9,
  /// It has a sweep along lines that keeps some symbols, and may come back to cells that it has crossed.
  SweepsBack = 1 << 10,
  /// Its head moves in the first two dimensions of a plane, and in no others. So its tiles are squares.
  MovesInTwoDimensions = 1 << 11,
};

struct Program {
  uint64_t stepLimit = ~uint64_t{0};
  int64_t wall = 0;
  WallKind wallKind = WallKind::None;
  uint32_t tapes = 1, dimensions = 1, cellBytes = 1, start = 0;
  uint32_t requiredFeatures = 0;
  uint32_t traits = 0;
  uint16_t outputEndsAtBlank = 0, refusesUnnamed = 0;
  uint32_t lookback = none, headMarker = none, terminator = none;
  /// A plane is cut into tiles, each aligned to its size and 2^tileBits[d] cells wide in dimension d.
  uint8_t tileBits[mostDimensions] = {};
  uint32_t tileCarries = 0;

  Array<char> name, ownInput;
  Array<Array<char>> spellings;
  /// An input character is folded, then looked up. Both are sorted.
  Array<Folding> foldings;
  Array<Mapping> symbolOfCharacter;
  Array<State> states;
  Array<Fill> fills;
  Array<Key> keys;
  /// Of a nondeterministic machine: the verdict that is searched for, and for each edge of each state whether it ties
  /// with the edge before it.
  Verdict goal = Verdict::Halt;
  Array<Array<uint8_t>> ties;

  bool has(uint32_t wanted) const { return (traits & wanted) == wanted; }
  template <class T>
  View<T> operator[](Array<T> array) const {
    return {reinterpret_cast<const T *>(reinterpret_cast<const char *>(this) + array.offset), array.size};
  }
};

class Plane;

/// The part of a configuration that generated code works on. On a line there is room for a head to move as many cells
/// as the budget has steps, so that only walls need checking.
struct Registers {
  /// Counts the steps that vector sweeps take.
  uint64_t swept;
  uint32_t state;
  alignas(8) Plane *plane;
  uint8_t *heads[mostTapes];
  /// The last cell before the wall, or null.
  uint8_t *walls[mostTapes];
};

/// The offsets of the fields of Registers on a target.
struct RegisterOffsets {
  explicit constexpr RegisterOffsets(unsigned pointerBytes)
      : heads(plane + pointerBytes), walls(heads + mostTapes * pointerBytes) {}
  unsigned swept = 0, state = 8, plane = 16, heads, walls;
};
static_assert(RegisterOffsets(sizeof(void *)).walls == offsetof(Registers, walls));

/// In a sweep map, the entry of a symbol that ends the sweep. Other entries are XORed into the cell. There is one for
/// each named symbol, then one for all the others, then padding to a multiple of 64.
constexpr uint8_t sweepStop = 0xff;

/// The engines: the name that users know, the symbol of its EngineFactory, and the traits that it needs. An executable
/// links those that its machine has the traits for, and starts on the first of them.
#define TMC_ENGINES(ROW)                                                                                               \
  ROW("code", tmcCodeEngine, HasBlocks)                                                                                \
  ROW("sweeping-table", tmcSweepingLineEngine, FitsTable | HasOneLine)                                                 \
  ROW("sweeping-table", tmcSweepingLinesEngine, FitsTable | HasSeveralLines)                                           \
  ROW("table", tmcLineTableEngine, FitsTable | HasOneLine)                                                             \
  ROW("table", tmcLinesTableEngine, FitsTable | HasSeveralLines)                                                       \
  ROW("table", tmcPlaneTableEngine, FitsTable | HasPlane)                                                              \
  ROW("windows", tmcWindowsEngine, FitsTable | HasOneLine | HasByteCells)                                              \
  ROW("narrow-windows", tmcNarrowWindowsEngine, FitsTable | HasOneLine | HasByteCells)                                 \
  ROW("rules", tmcRulesEngine, Races | FitsTable | Compresses)                                                         \
  ROW("skip", tmcLineSkipEngine, Races | SweepsBack | HasOneLine)                                                      \
  ROW("skip", tmcLinesSkipEngine, Races | SweepsBack | HasSeveralLines)                                                \
  ROW("mosaic", tmcMosaicEngine, Races | MovesInTwoDimensions | HasByteCells)                                          \
  ROW("careful", tmcCarefulEngine, 0)

struct EngineRow {
  const char *name, *symbol;
  uint32_t needs;
};
#define TMC_ENGINE_ROW(name, symbol, needs) {name, #symbol, needs},
constexpr EngineRow engineRows[] = {TMC_ENGINES(TMC_ENGINE_ROW)};
constexpr unsigned engineCount = sizeof engineRows / sizeof *engineRows;
/// The last resort, which never races.
constexpr unsigned carefulEngine = engineCount - 1;

class Engine;
struct Workshop;
using EngineFactory = Engine *(Workshop &workshop, void *storage);

class Configuration;
class Search;
using SearchFactory = Search *(Configuration &configuration, void *storage);
constexpr const char *searchSymbol = "tmcSearch";

/// What the compiler chose and generated for a machine: an array of pointers, any of which may be null.
struct Code {
  /// Takes steps until the budget is down to `pauseAt`, and returns what remains of it. It returns early, in front of a
  /// step that needs the runtime: one that is missing, prints, falls off the tape or finds no memory.
  uint64_t (*step)(Registers *, uint64_t budget, uint64_t pauseAt);
  /// The leaps: each runs a cycle or a one-way region if one applies here, and returns the steps taken.
  uint64_t (*cycle)(Registers *, uint64_t budget), (*region)(Registers *, uint64_t budget);
  /// Sweeps at most `limit` cells of a single line, and returns how many. Indexed by [moves right][rewrites].
  uint64_t (*sweep[2][2])(uint8_t *head, const uint8_t *map, uint64_t limit);
  /// In the order of engineRows.
  EngineFactory *engines[engineCount];
  SearchFactory *search;
};

/// The cell that `move` leads to from `head`; null if there is no memory for it. `side` is the one by which the move
/// leaves the tile, or noSide if that is not known.
extern "C" uint8_t *tmcLeaveTile(Plane *plane, uint8_t *head, const int32_t *move, uint64_t side);

/// Generated code defines a Program and a Code under the first two names, and may call the third.
constexpr const char *programSymbol = "tmcProgram", *codeSymbol = "tmcCode", *leaveTileSymbol = "tmcLeaveTile";

} // namespace tmc::rt
