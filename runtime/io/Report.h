// Writes the result of a run: as JSON, as a filter would, or as a line of a batch.
#pragma once

#include "runtime/engines/Profiler.h"
#include "runtime/io/Outflow.h"

namespace tmc::rt {

/// Whether the run has ended in a state that has rules, none of which matches.
bool lacksRule(const Configuration &configuration, Status status);
/// A number on a line, and an array on a plane.
Writer &printPoint(Writer &writer, const Point &point, unsigned dimensions);

class Reporter {
public:
  Reporter(Run &run, Profiler &profiler, const ReportStyle &style);
  void report(Status status);
  bool shortensTapes() const { return onTerminal && style.spellsCells(); }

private:
  void printJson(Status status);
  void printJsonOutcome(Status status);
  void printJsonCells(unsigned tape);
  void printRow(Status status);
  void printSummary(Status status);
  void printPlainTape(unsigned tape, Status status);
  void printShortened(unsigned tape, Range range, bool asRuns);
  bool choosesRuns(Range range);
  void printHead(Writer &writer, unsigned tape);
  uint64_t countNonBlank(unsigned tape) const;
  Text seenOn(unsigned tape);

  Run &run;
  Profiler &profiler;
  Configuration &configuration;
  const Program &program;
  const ReportStyle &style;
  bool onTerminal, hasFallenBackOnRuns = false;
  Escaping escaping;
  LinePrinter linePrinter{configuration, escaping};
  RunPrinter runPrinter{configuration, linePrinter, style.json};

public:
  Outflow outflow{configuration, style, linePrinter, runPrinter};
};

} // namespace tmc::rt
