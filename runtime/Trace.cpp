#include "runtime/Trace.h"

#include "runtime/Utf8.h"
#include "runtime/Writer.h"

namespace tmc::rt {
namespace {

constexpr int64_t windowRadius = 10;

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
  Point point = configuration.headOf(tape);
  int64_t head = point.at[0];
  int64_t spaces = 0;
  for (unsigned d = 0; d < program.dimensions; ++d) {
    err << (d ? "," : "  @") << point.at[d];
    spaces += 3 - widthOf(point.at[d]);
  }
  pad(max<int64_t>(spaces, 0) + 1);

  Range range{head - windowRadius, head + windowRadius + 1};
  if (whole && !configuration.isPlane()) {
    Range written = configuration.lines[tape].written();
    range = {min(written.low, head), max(written.high, head + 1)};
  } else if (program.wallKind != WallKind::None) {
    range.low = max(range.low, min(program.wall, head));
    pad(range.low - (head - windowRadius));
  }
  for (int64_t &at = point.at[0] = range.low; at < range.high; ++at) {
    Escaped symbol{configuration.spell(configuration.at(tape, point), point)};
    if (configuration.isPlane() && at > range.low)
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

void printGrouped(uint64_t number) {
  if (number < 1000) {
    err << number;
    return;
  }
  printGrouped(number / 1000);
  err << ',' << number / 100 % 10 << number / 10 % 10 << number % 10;
}

/// Three digits or so, and a prefix.
void printRounded(uint64_t number, uint64_t base, const char *prefixes) {
  if (number < base) {
    err << number << ' ';
    return;
  }
  for (; number / base >= base; ++prefixes)
    number /= base;
  err << number / base << '.' << number % base * 10 / base << ' ' << *prefixes << (base == kibibyte ? "i" : "");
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

void Progress::update(const Configuration &configuration) {
  constexpr uint64_t firstLook = 1'000'000, second = 1'000'000'000;
  if (!enabled || configuration.steps < firstLook)
    return;
  if (!lastTime)
    enabled = sys::isTerminal(sys::standardError);
  uint64_t now = sys::nanoseconds(), elapsed = now - lastTime;
  if (lastTime && elapsed < (shown ? second / 4 : second))
    return;
  if (lastTime) {
    double rate = static_cast<double>(configuration.steps - lastSteps) / static_cast<double>(elapsed) * second;
    err << '\r';
    printGrouped(configuration.steps);
    err << " steps, ";
    printRounded(static_cast<uint64_t>(min(rate, 1e19)), 1000, "kMGTPE");
    err << " steps/s, tape ";
    printRounded(configuration.memory.usedBytes(), kibibyte, "KMGTPE");
    (err << "B\x1b[K").flush();
    shown = true;
  }
  lastTime = now;
  lastSteps = configuration.steps;
}

void Progress::erase() {
  if (shown)
    (err << "\r\x1b[K").flush();
  shown = false;
}

} // namespace tmc::rt
