// The command line of an executable. `tmc run` offers the same options, from the same rows.
#pragma once

#include "runtime/io/Report.h"

namespace tmc::rt {

struct Options {
  /// For the first few tapes.
  const char *inputs[mostTapes] = {};
  unsigned inputCount = 0;
  const char *inputFile = nullptr, *batchFile = nullptr, *resumeFile = nullptr;
  /// The value of `--head`, or null, and what it means.
  const char *head = nullptr;
  Point headCell;
  uint64_t maxSteps = unlimited;
  RunSettings run;
  ReportStyle report;
  /// Zero without `--sample`.
  uint64_t sampleDensity = 0;
  uint64_t sampleFrom = unlimited;
  /// Separated by commas; each names a key of the program.
  Text keys;
  bool trace = false, breakpoints = false;

  bool namesInput() const { return inputCount || inputFile || batchFile || resumeFile; }
  bool watchesEachStep() const { return trace || breakpoints; }
};

struct OptionRow {
  /// The first may be null, and so is `value` for a flag.
  const char *shortName, *name, *value, *help;
  /// Exits if the value is wrong. It ends in a NUL.
  void (*set)(Options &options, Text value);
};

View<OptionRow> optionRows();

/// Exits after `--help` or a mistake.
Options parseOptions(const Program &program, View<const char *> arguments);

/// The cell that the value of `--head` names. Exits if the machine has none such.
Point parseHead(Text value, unsigned dimensions, int64_t leftmost);
/// Exits, saying that the machine has no tape for this input.
[[noreturn]] void refuseInput(Text input, unsigned tapes);

/// The key of that name, or null.
const Key *findKey(const Program &program, Text name);

} // namespace tmc::rt
