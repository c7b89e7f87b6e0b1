#include "runtime/Report.h"

namespace tmc::rt {
namespace {

constexpr struct {
  const char *name;
  int exitCode;
} statuses[] = {{"halt", 0},     {"accept", 0},     {"reject", 1},       {"no-rule", 1},
                {"off-tape", 1}, {"step-limit", 3}, {"memory-limit", 4}, {"interrupted", 128}};

const char *nameOf(Status status) { return statuses[static_cast<unsigned>(status)].name; }

} // namespace

int exitCodeOf(Status status) {
  return statuses[static_cast<unsigned>(status)].exitCode + (status == Status::Interrupted ? sys::caughtSignal() : 0);
}

Reporter::Reporter(Configuration &configuration, const Options &options)
    : configuration(configuration), program(configuration.program), options(options),
      onTerminal(!options.json && sys::isTerminal(sys::standardOutput)),
      printer(configuration, options.json                      ? Escaping::Json
                             : onTerminal || options.batchFile ? Escaping::Terminal
                                                               : Escaping::Raw) {}

Range Reporter::writtenOn(unsigned tape) const {
  return configuration.isPlane() ? Range{} : configuration.lines[tape].written();
}

uint64_t Reporter::countNonBlank(unsigned tape, Range written) const {
  if (configuration.isPlane())
    return configuration.plane.countNonBlank();
  return rt::countNonBlank(configuration.lines[tape].cell(written.low), written.size(), program.cellBytes);
}

void Reporter::printHead(Writer &writer, unsigned tape) {
  if (!configuration.isPlane()) {
    writer << configuration.lines[tape].head;
    return;
  }
  Point head = configuration.headOf(tape);
  for (unsigned d = 0; d < program.dimensions; ++d)
    writer << (d ? ',' : '[') << head.at[d];
  writer << ']';
}

void Reporter::printJson(Status status) {
  out << R"({"status":")" << nameOf(status) << R"(","state":")" << Escaped{configuration.stateName(), Escaping::Json}
      << R"(","steps":)" << configuration.steps << R"(,"tapes":[)";
  for (unsigned tape = 0; tape < program.tapes; ++tape) {
    printHead(out << (tape ? "," : "") << R"({"head":)", tape);
    if (options.tape != TapeReport::None) {
      Range written = writtenOn(tape);
      out << R"(,"nonblank":)" << countNonBlank(tape, written);
      if (options.tape == TapeReport::Whole && configuration.isPlane()) {
        out << R"(,"cells":[)";
        printer.printCellList();
        out << ']';
      } else if (options.tape == TapeReport::Whole) {
        out << R"(,"start":)" << written.low << R"(,"text":")";
        printer.printText(configuration.lines[tape], written);
        out << '"';
      }
    }
    out << '}';
  }
  out << "]}\n";
}

void Reporter::printPlainTape(unsigned tape, const char *rowEnd) {
  constexpr int64_t shownAtEachEnd = 400, longTape = 2000, largeGrid = 40'000;
  if (configuration.isPlane())
    return printer.printGrid(rowEnd, onTerminal ? largeGrid : unlimited);
  const Line &line = configuration.lines[tape];
  Range range = line.written();
  if (program.outputEndsAtBlank)
    range = {0, line.firstBlankFrom(0)};
  if (!onTerminal || range.size() <= longTape)
    return printer.printText(line, range);
  printer.printText(line, {range.low, range.low + shownAtEachEnd});
  out << " ... " << range.size() - 2 * shownAtEachEnd << " more cells; redirect the output to get them ... ";
  printer.printText(line, {range.high - shownAtEachEnd, range.high});
}

void Reporter::printBatchLine(Status status) {
  out << nameOf(status) << '\t' << Escaped{configuration.stateName()} << '\t' << configuration.steps;
  for (unsigned tape = 0; tape < program.tapes; ++tape) {
    out << '\t';
    if (options.tape == TapeReport::Whole)
      printPlainTape(tape, "\\n");
    else
      printHead(out, tape);
    if (options.tape == TapeReport::Count)
      out << '\t' << countNonBlank(tape, writtenOn(tape));
  }
  out << '\n';
}

void Reporter::printSummary(Status status) {
  err << nameOf(status) << " in state " << Escaped{configuration.stateName()};
  for (unsigned tape = 0; status == Status::NoRule && tape < program.tapes; ++tape)
    err << (tape ? " '" : " reading '")
        << Escaped{configuration.spell(configuration.seen(tape), configuration.headOf(tape))} << '\'';
  err << " after " << configuration.steps << (configuration.steps == 1 ? " step" : " steps");
  for (unsigned tape = 0; options.tape != TapeReport::Whole && tape < program.tapes; ++tape) {
    printHead(err << "; head ", tape);
    if (options.tape == TapeReport::Count)
      err << ", nonblank " << countNonBlank(tape, writtenOn(tape));
  }
  err << '\n';
}

void Reporter::report(Status status) {
  // What the run showed comes first, if both streams go to one place.
  err.flush();
  if (options.json)
    return printJson(status);
  if (options.batchFile)
    return printBatchLine(status);
  for (unsigned tape = 0; options.tape == TapeReport::Whole && tape < program.tapes; ++tape) {
    printPlainTape(tape, "\n");
    out << '\n';
  }
  out.flush();
  if (!options.quiet)
    printSummary(status);
}

} // namespace tmc::rt
