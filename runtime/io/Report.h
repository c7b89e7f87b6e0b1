// Writes the result of a run: as JSON, as a filter would, or as a line of a batch.
#pragma once

#include "runtime/core/Run.h"
#include "runtime/io/LinePrinter.h"

namespace tmc::rt {

enum class TapeReport { Whole, Count, None };

struct ReportStyle {
  TapeReport tape = TapeReport::Whole;
  bool json = false, quiet = false, statistics = false;
  /// A line for each result, as a batch has.
  bool isRow = false;
};

/// Whether the run has ended in a state that has rules, none of which matches.
bool lacksRule(const Configuration &configuration, Status status);

class Reporter {
public:
  Reporter(Run &run, ReportStyle style);
  void report(Status status);

private:
  void printJson(Status status);
  void printJsonCells(unsigned tape);
  void printRow(Status status);
  void printSummary(Status status);
  Text seenOn(unsigned tape);
  void printPlainTape(unsigned tape, const char *rowEnd);
  void printHead(Writer &writer, unsigned tape);

  Run &run;
  Configuration &configuration;
  const Program &program;
  ReportStyle style;
  bool onTerminal;
  Escaping escaping;
  LinePrinter linePrinter;
};

} // namespace tmc::rt
