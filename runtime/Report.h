// Writes the result of a run: as JSON, as a filter would, or as a line of a batch.
#pragma once

#include "runtime/Options.h"
#include "runtime/TapePrinter.h"

namespace tmc::rt {

int exitCodeOf(Status status);

class Reporter {
public:
  Reporter(Configuration &configuration, const Options &options);
  void report(Status status);

private:
  void printJson(Status status);
  void printBatchLine(Status status);
  void printSummary(Status status);
  void printPlainTape(unsigned tape, const char *rowEnd);
  void printHead(Writer &writer, unsigned tape);
  uint64_t countNonBlank(unsigned tape, Range written) const;
  Range writtenOn(unsigned tape) const;

  Configuration &configuration;
  const Program &program;
  const Options &options;
  bool onTerminal;
  TapePrinter printer;
};

} // namespace tmc::rt
