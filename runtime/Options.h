// The command line of an executable.
#pragma once

#include "runtime/Basics.h"

namespace tmc::rt {

enum class TapeReport { Whole, Count, None };

/// The ways to take steps. `Fastest` races the others.
enum class Engine { Code, Table, SweepingTable, Windows, NarrowWindows, Fastest };

struct Options {
  const char *input = nullptr, *inputFile = nullptr, *batchFile = nullptr;
  uint64_t maxSteps = unlimited;
  /// Zero for what the system can give.
  uint64_t maxMemory = 0;
  /// Zero without `--sample`.
  uint64_t sampleDensity = 0;
  TapeReport tape = TapeReport::Whole;
  Engine engine = Engine::Fastest;
  /// Separated by commas; each names a key of the program.
  Text keys;
  bool json = false, trace = false, breakpoints = false, quiet = false;
};

/// Exits after `--help` or a mistake.
Options parseOptions(const Program &program, View<const char *> arguments);

/// Reads a whole number such as `1_000`, `1e9` or `2.5e6` times `unit`. False if it is none, or too large.
bool parseNumber(Text spelling, uint64_t unit, uint64_t &value);

/// The key of that name, or null.
const Key *findKey(const Program &program, Text name);

} // namespace tmc::rt
