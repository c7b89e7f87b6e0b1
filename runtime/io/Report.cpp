#include "runtime/io/Report.h"

#include "runtime/io/PlanePrinter.h"
#include "runtime/io/Profile.h"
#include "runtime/io/Statistics.h"

namespace tmc::rt {

bool lacksRule(const Configuration &configuration, Status status) {
  const Program &program = configuration.program;
  return status <= Status::NoRule && program[program.states][configuration.state].edges.size &&
         !configuration.nextEdge();
}

Writer &printPoint(Writer &writer, const Point &point, unsigned dimensions) {
  if (dimensions == 1)
    return writer << point.at[0];
  for (unsigned d = 0; d < dimensions; ++d)
    writer << (d ? ',' : '[') << point.at[d];
  return writer << ']';
}

Reporter::Reporter(Run &run, Profiler &profiler, const ReportStyle &style)
    : run(run), profiler(profiler), configuration(run.configuration), program(configuration.program), style(style),
      onTerminal(!style.json && sys::isTerminal(sys::standardOutput)),
      escaping(style.json                  ? Escaping::Json
               : onTerminal || style.isRow ? Escaping::Terminal
                                           : Escaping::Raw) {}

void Reporter::printHead(Writer &writer, unsigned tape) {
  printPoint(writer, configuration.tape(tape).headPoint(), program.dimensions);
}

uint64_t Reporter::countNonBlank(unsigned tape) const {
  return (tape == 0 ? outflow.nonBlank : 0) +
         (tape == 0 && outflow.hasAll ? 0 : configuration.tape(tape).countNonBlank());
}

bool Reporter::choosesRuns(Range range) {
  bool fallsBack = style.tape == TapeReport::Whole && !linePrinter.fitsMemory(range.size());
  hasFallenBackOnRuns |= fallsBack;
  return fallsBack || style.tape == TapeReport::Runs;
}

Text Reporter::seenOn(unsigned tape) {
  return configuration.spell(configuration.tape(tape).seen(), configuration.tape(tape).headPoint(), tape);
}

void Reporter::printJsonCells(unsigned tape) {
  if (Plane *plane = configuration.plane()) {
    out << R"(,"cells":[)";
    PlanePrinter(configuration, *plane, escaping).printCellList();
    out << ']';
    return;
  }
  Range written = configuration.linearTape(tape)->written();
  bool asRuns = choosesRuns(written);
  out << R"(,"start":)" << written.low << (asRuns ? R"(,"runs":[)" : R"(,"text":")");
  printShortened(tape, written, asRuns);
  out << (asRuns ? ']' : '"');
}

void Reporter::printJsonOutcome(Status status) {
  out << R"("status":")" << rowOf(status).name << R"(","state":")" << Escaped{configuration.stateName(), escaping}
      << '"';
  // A run that can go on says which it is in of the states that share the name.
  View<State> states = program[program.states];
  if (uint32_t id = configuration.state; status > Status::OffTape && states[id].namesake != id) {
    uint64_t ordinal = 1;
    for (uint32_t other = states[id].namesake; other != id; other = states[other].namesake)
      ordinal += other < id;
    out << R"(,"namesake":)" << ordinal;
  }
  out << R"(,"steps":)" << configuration.steps;
}

/// The cells of a first tape that was streamed are out already, so the outcome has to come after the tapes.
void Reporter::printJson(Status status) {
  bool wasStreamed = outflow.finish();
  if (!wasStreamed) {
    out << '{';
    printJsonOutcome(status);
  }
  for (unsigned tape = 0; tape < program.tapes; ++tape) {
    printHead(out << (tape ? ",{" : wasStreamed ? "," : R"(,"tapes":[{)") << R"("head":)", tape);
    if (style.tape != TapeReport::None)
      out << R"(,"nonblank":)" << countNonBlank(tape);
    if (style.spellsCells() && (tape || !wasStreamed))
      printJsonCells(tape);
    out << '}';
  }
  out << (wasStreamed ? "]," : "]");
  if (wasStreamed)
    printJsonOutcome(status);
  if (lacksRule(configuration, status)) {
    for (unsigned tape = 0; tape < program.tapes; ++tape)
      out << (tape ? ",\"" : R"(,"reading":[")") << Escaped{seenOn(tape), escaping} << '"';
    out << ']';
  }
  if (status == Status::NeverHalts)
    out << R"(,"reason":")" << run.race.endless() << '"';
  if (program.has(IsNondeterministic))
    out << R"(,"explored":)" << run.explored();
  if (style.statistics)
    printJsonStatistics(run.race, profiler.ownSteps);
  if (style.profile)
    printProfile(program, profiler, /*json=*/true);
  out << "}\n";
}

/// On a terminal, a long range loses its middle.
void Reporter::printShortened(unsigned tape, Range range, bool asRuns) {
  constexpr uint64_t shownAtEachEnd = 400, longTape = 2000;
  auto print = [&](Range part, uint64_t mostBytes) {
    if (asRuns)
      part.high = runPrinter.add(tape, part, mostBytes);
    else
      linePrinter.print(tape, part);
    return part.high;
  };
  bool cutsText = onTerminal && !asRuns && range.size() > longTape;
  range.low = print({range.low, cutsText ? advanced(range.low, shownAtEachEnd) : range.high},
                    onTerminal ? longTape : unlimited);
  if (range.size() > shownAtEachEnd) {
    runPrinter.end();
    out << " ... " << range.size() - shownAtEachEnd << " more cells; redirect the output to get them ... ";
    range.low = advanced(range.high, -shownAtEachEnd);
  }
  print(range, unlimited);
  runPrinter.end();
}

void Reporter::printPlainTape(unsigned tape, Status status) {
  constexpr uint64_t largeGrid = 40'000;
  if (Plane *plane = configuration.plane())
    return PlanePrinter(configuration, *plane, escaping)
        .printGrid(style.isRow ? "\\n" : "\n", onTerminal ? largeGrid : unlimited);
  if (tape == 0 && outflow.finish())
    return;
  const LinearTape &line = *configuration.linearTape(tape);
  bool marksHead = onTerminal && status == Status::Interrupted;
  Range range = marksHead ? line.written() : linePrinter.outputOf(line);
  int64_t head = line.headPoint().at[0];
  if (marksHead)
    range = range.size() ? Range{min(range.low, head), max(range.high, head + 1)} : Range{head, head + 1};
  bool asRuns = choosesRuns(range);
  if (marksHead) {
    printShortened(tape, {range.low, head}, asRuns);
    out << (asRuns ? " [" : "[") << Escaped{seenOn(tape)} << (asRuns ? "] " : "]");
    range.low = head + 1;
  }
  printShortened(tape, range, asRuns);
}

void Reporter::printRow(Status status) {
  out << rowOf(status).name << '\t' << Escaped{configuration.stateName()} << '\t' << configuration.steps;
  for (unsigned tape = 0; tape < program.tapes; ++tape) {
    out << '\t';
    if (style.spellsCells())
      printPlainTape(tape, status);
    else
      printHead(out, tape);
    if (style.tape == TapeReport::Count)
      out << '\t' << countNonBlank(tape);
  }
  out << '\n';
}

void Reporter::printSummary(Status status) {
  err << rowOf(status).name << " in state " << Escaped{configuration.stateName()};
  for (unsigned tape = 0; status == Status::NoRule && tape < program.tapes; ++tape)
    err << (tape ? " '" : " reading '") << Escaped{seenOn(tape)} << '\'';
  err << " after " << configuration.steps << (configuration.steps == 1 ? " step" : " steps");
  if (program.has(IsNondeterministic))
    err << " (" << run.explored() << (run.explored() == 1 ? " configuration" : " configurations") << " explored)";
  bool showsHeads = !style.spellsCells() || (status == Status::Interrupted && sys::isTerminal(sys::standardError));
  for (unsigned tape = 0; showsHeads && tape < program.tapes; ++tape) {
    printHead(err << "; head ", tape);
    if (style.tape == TapeReport::Count)
      err << ", nonblank " << countNonBlank(tape);
  }
  if (status == Status::NoRule || (status != Status::Accept && lacksRule(configuration, status)))
    for (unsigned tape = 0; tape < program.tapes; ++tape)
      printHead(err << (tape ? ", '" : "; no rule reads '") << Escaped{seenOn(tape)} << "' at cell ", tape);
  if (status == Status::NeverHalts)
    err << ": " << run.race.endless();
  err << '\n';
}

void Reporter::report(Status status) {
  // What the run showed comes first, if both streams go to one place.
  err.flush();
  if (style.json) {
    printJson(status);
  } else if (style.isRow) {
    printRow(status);
  } else {
    for (unsigned tape = 0; style.spellsCells() && tape < program.tapes; ++tape) {
      printPlainTape(tape, status);
      out << '\n';
    }
    out.flush();
    if (!style.quiet)
      printSummary(status);
  }
  if (hasFallenBackOnRuns && !style.quiet)
    note() << "the tape is given as runs, since its text would exceed the memory allowed\n";
  hasFallenBackOnRuns = false;
  if (style.statistics || style.profile)
    out.flush();
  if (style.statistics)
    printStatistics(run.race, profiler.ownSteps);
  if (style.profile && !style.json)
    printProfile(program, profiler, /*json=*/false);
}

} // namespace tmc::rt
