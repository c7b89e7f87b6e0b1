#include "runtime/io/Trace.h"

#include "runtime/io/Writer.h"
#include "runtime/support/Utf8.h"

namespace tmc::rt {
namespace {

constexpr int64_t shownRadius = 10;

void pad(int64_t spaces) {
  for (; spaces > 0; --spaces)
    err << ' ';
}

int64_t widthOf(int64_t number) {
  int64_t width = number <= 0;
  for (; number; number /= 10)
    ++width;
  return width;
}

/// That of the longest name, within reason. A process runs one machine.
int64_t stateWidth(const Program &program) {
  static int64_t width = 0;
  if (!width)
    for (const State &state : program[program.states])
      width = clamp<int64_t>(countCharacters(program[state.name]), max<int64_t>(width, 1), 20);
  return width;
}

/// The head's cell is in brackets. A plane shows the row that the head is in.
void printCells(Configuration &configuration, unsigned tape, bool whole) {
  const Program &program = configuration.program;
  Point point = configuration.tape(tape).headPoint();
  int64_t head = point.at[0];
  int64_t spaces = 0;
  for (unsigned d = 0; d < program.dimensions; ++d) {
    err << (d ? "," : "  @") << point.at[d];
    spaces += 3 - widthOf(point.at[d]);
  }
  pad(max<int64_t>(spaces, 0) + 1);

  Range range{head - shownRadius, head + shownRadius + 1};
  const LinearTape *line = configuration.linearTape(tape);
  if (whole && line) {
    Range written = line->written();
    range = {min(written.low, head), max(written.high, head + 1)};
  } else if (program.wallKind != WallKind::None) {
    range.low = max(range.low, min(program.wall, head));
    pad(range.low - (head - shownRadius));
  }
  for (int64_t &at = point.at[0] = range.low; at < range.high; ++at) {
    Escaped symbol{configuration.spell(configuration.tape(tape).at(point), point, tape)};
    if (!line && at > range.low)
      err << ' ';
    if (at == head)
      err << '[' << symbol << ']';
    else
      err << symbol;
  }
}

void printLine(Configuration &configuration, bool whole) {
  err << configuration.steps;
  pad(configuration.steps < 1000 ? 4 - widthOf(static_cast<int64_t>(configuration.steps)) : 0);
  err << "  " << Escaped{configuration.stateName()};
  pad(stateWidth(configuration.program) - static_cast<int64_t>(countCharacters(configuration.stateName())));
  for (unsigned tape = 0; tape < configuration.program.tapes; ++tape)
    printCells(configuration, tape, whole);
  err << '\n';
}

} // namespace

void traceStep(Configuration &configuration) { printLine(configuration, false); }

void printConfiguration(Configuration &configuration) { printLine(configuration, true); }

void pauseAtBreakpoint(Configuration &configuration) {
  err << "break: ";
  printLine(configuration, false);
  long terminal = sys::isTerminal(sys::standardError) ? sys::openForReading("/dev/tty") : -1;
  if (terminal < 0)
    return;
  (err << "Press Enter to go on. ").flush();
  char line[256];
  sys::read(terminal, line, sizeof line);
  sys::close(terminal);
}

} // namespace tmc::rt
