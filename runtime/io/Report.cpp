#include "runtime/io/Report.h"

#include "runtime/io/PlanePrinter.h"
#include "runtime/io/Statistics.h"

namespace tmc::rt {

bool lacksRule(const Configuration &configuration, Status status) {
  const Program &program = configuration.program;
  return status <= Status::NoRule && program[program.states][configuration.state].edges.size &&
         !configuration.nextEdge();
}

Reporter::Reporter(Run &run, ReportStyle style)
    : run(run), configuration(run.configuration), program(configuration.program), style(style),
      onTerminal(!style.json && sys::isTerminal(sys::standardOutput)),
      escaping(style.json                  ? Escaping::Json
               : onTerminal || style.isRow ? Escaping::Terminal
                                           : Escaping::Raw),
      linePrinter(configuration, escaping) {}

void Reporter::printHead(Writer &writer, unsigned tape) {
  Point head = configuration.tape(tape).headPoint();
  if (program.dimensions == 1) {
    writer << head.at[0];
    return;
  }
  for (unsigned d = 0; d < program.dimensions; ++d)
    writer << (d ? ',' : '[') << head.at[d];
  writer << ']';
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
  const LinearTape &line = *configuration.linearTape(tape);
  Range written = line.written();
  out << R"(,"start":)" << written.low << R"(,"text":")";
  linePrinter.printText(tape, written);
  out << '"';
}

void Reporter::printJson(Status status) {
  out << R"({"status":")" << rowOf(status).name << R"(","state":")" << Escaped{configuration.stateName(), escaping}
      << R"(","steps":)" << configuration.steps << R"(,"tapes":[)";
  for (unsigned tape = 0; tape < program.tapes; ++tape) {
    printHead(out << (tape ? "," : "") << R"({"head":)", tape);
    if (style.tape != TapeReport::None)
      out << R"(,"nonblank":)" << configuration.tape(tape).countNonBlank();
    if (style.tape == TapeReport::Whole)
      printJsonCells(tape);
    out << '}';
  }
  out << ']';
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
    printJsonStatistics(run.race);
  out << "}\n";
}

void Reporter::printPlainTape(unsigned tape, const char *rowEnd) {
  constexpr int64_t shownAtEachEnd = 400, longTape = 2000, largeGrid = 40'000;
  if (Plane *plane = configuration.plane())
    return PlanePrinter(configuration, *plane, escaping).printGrid(rowEnd, onTerminal ? largeGrid : unlimited);
  const LinearTape &line = *configuration.linearTape(tape);
  Range range = linePrinter.outputOf(line);
  if (!onTerminal || range.size() <= longTape)
    return linePrinter.printText(tape, range);
  linePrinter.printText(tape, {range.low, range.low + shownAtEachEnd});
  out << " ... " << range.size() - 2 * shownAtEachEnd << " more cells; redirect the output to get them ... ";
  linePrinter.printText(tape, {range.high - shownAtEachEnd, range.high});
}

void Reporter::printRow(Status status) {
  out << rowOf(status).name << '\t' << Escaped{configuration.stateName()} << '\t' << configuration.steps;
  for (unsigned tape = 0; tape < program.tapes; ++tape) {
    out << '\t';
    if (style.tape == TapeReport::Whole)
      printPlainTape(tape, "\\n");
    else
      printHead(out, tape);
    if (style.tape == TapeReport::Count)
      out << '\t' << configuration.tape(tape).countNonBlank();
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
  for (unsigned tape = 0; style.tape != TapeReport::Whole && tape < program.tapes; ++tape) {
    printHead(err << "; head ", tape);
    if (style.tape == TapeReport::Count)
      err << ", nonblank " << configuration.tape(tape).countNonBlank();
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
    for (unsigned tape = 0; style.tape == TapeReport::Whole && tape < program.tapes; ++tape) {
      printPlainTape(tape, "\n");
      out << '\n';
    }
    out.flush();
    if (!style.quiet)
      printSummary(status);
  }
  if (style.statistics) {
    out.flush();
    printStatistics(run.race);
  }
}

} // namespace tmc::rt
