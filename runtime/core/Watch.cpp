#include "runtime/core/Watch.h"

namespace tmc::rt {
namespace {

/// Marks a symbol whose head was held back by a wall.
constexpr uint32_t bounced = 1U << 31;
/// In steps, each of which takes about so many nanoseconds.
constexpr uint64_t shortestLook = 2048, longestLook = 1 << 22, timePerStep = 32;
/// The run's time is divided by this for a look.
constexpr uint64_t share = 200;
/// When an eager watch first looks, and when any first reads the clock.
constexpr uint64_t firstDueStep = 16, firstTimedStep = 100'000;

} // namespace

Watch::Watch(Configuration &configuration, bool isEager)
    : configuration(configuration), program(configuration.program), isEager(isEager), width(2 + program.tapes),
      notes(configuration.memory) {
  restart();
}

void Watch::restart() {
  lookAway();
  dueStep = isEager ? firstDueStep : unlimited;
  startTime = 0;
  dueTime = shortestLook * timePerStep * share;
}

void Watch::consider(const Race &race) {
  uint64_t steps = configuration.steps;
  if (length || (steps < firstTimedStep && steps < dueStep))
    return;
  uint64_t now = sys::roughNanoseconds(), elapsed = now - (startTime = startTime ? startTime : now);
  if (steps >= dueStep) {
    length = min(steps, shortestLook);
    dueStep = steps + min(steps, unlimited - steps);
  } else if (elapsed >= dueTime && (isEager || !race.hasChoice())) {
    length = min(elapsed / share / timePerStep, longestLook);
    dueTime = 2 * elapsed;
  }
  if (length && race.leavingTime() > static_cast<double>(length * timePerStep))
    length = 0;
}

void Watch::lookAway() {
  length = noted = 0;
  knowsWritten = false;
  notes.release();
}

bool Watch::areAlike(uint64_t a, uint64_t b) const {
  for (unsigned index = 1; index < width; ++index)
    if (notesOf(a)[index] != notesOf(b)[index])
      return false;
  return true;
}

void Watch::note(const Edge &edge) {
  bool fits = notes.append(0) && notes.append(configuration.state);
  for (unsigned tape = 0; tape < program.tapes; ++tape) {
    int64_t destination = configuration.tape(tape).headPoint().at[0] + program[program[edge.actions][tape].move][0];
    bool bounces = program.wallKind != WallKind::None && destination < program.wall;
    fits = fits && notes.append(configuration.tape(tape).seen() | (bounces ? bounced : 0));
  }
  if (!fits)
    return lookAway();
  // As in the search of Knuth, Morris and Pratt.
  for (uint64_t prefix = noted; prefix;) {
    prefix = notesOf(prefix - 1)[0];
    if (areAlike(prefix, noted)) {
      notesOf(noted)[0] = prefix + 1;
      break;
    }
  }
  ++noted;
}

Watch::Lap Watch::replay(unsigned tape, uint64_t period) const {
  Lap lap;
  for (uint64_t step = noted - period; step < noted; ++step) {
    uint32_t seen[mostTapes];
    for (unsigned index = 0; index < program.tapes; ++index)
      seen[index] = notesOf(step)[2 + index] & ~bounced;
    View<int32_t> move = program[program[selectEdge(program, notesOf(step)[1], seen)->actions][tape].move];
    // Two laps that a wall stops at the same step are in the same place from there on.
    if (notesOf(step)[2 + tape] & bounced)
      return {};
    for (unsigned d = 0; d < program.dimensions; ++d)
      lap.shift.at[d] += move[d];
    lap.visited = {min(lap.visited.low, lap.shift.at[0]), max(lap.visited.high, lap.shift.at[0])};
  }
  return lap;
}

/// A glance, which spares most sweeps the search for what is written.
bool Watch::facesBlanks(unsigned tape, const Lap &lap) const {
  constexpr int64_t glance = 64;
  int64_t direction = lap.shift.at[0] > 0 ? 1 : -1;
  int64_t beyond =
      configuration.tape(tape).headPoint().at[0] + direction * static_cast<int64_t>(lap.visited.size() + 1);
  for (int64_t cell = 0; cell < glance; ++cell)
    if (configuration.tape(tape).at({{beyond + direction * cell}}))
      return false;
  return true;
}

/// Whether the last lap saw only blanks, and what the laps before it in this look wrote. Then so will the next.
bool Watch::movesOverBlanks(unsigned tape, const Lap &lap, uint64_t laps) const {
  int64_t shift = lap.shift.at[0], head = configuration.tape(tape).headPoint().at[0];
  if (laps < lap.visited.size() / max(shift, -shift) + 2 || configuration.flatLine(tape)->streamEnd >= 0)
    return false;
  int64_t start = head - shift;
  if (shift > 0)
    return !written[tape].size() || start + lap.visited.low >= written[tape].high;
  return program.wallKind == WallKind::None && (!written[tape].size() || start + lap.visited.high < written[tape].low);
}

const char *Watch::conclude() {
  if (!length || noted < length)
    return nullptr;
  uint64_t period = noted - notesOf(noted - 1)[0], laps = noted / period;
  // Three laps, since a head needs one to be put in its place by a wall.
  bool repeats = laps >= 3, moves = false;
  for (unsigned tape = 0; repeats && tape < program.tapes; ++tape) {
    Lap lap = replay(tape, period);
    for (unsigned d = 0; d < program.dimensions; ++d)
      if (lap.shift.at[d]) {
        moves = true;
        repeats = program.has(HasLines) && (knowsWritten ? movesOverBlanks(tape, lap, laps) : facesBlanks(tape, lap));
      }
  }
  if (repeats && moves && !knowsWritten) {
    for (unsigned tape = 0; tape < program.tapes; ++tape)
      written[tape] = configuration.flatLine(tape)->streamEnd < 0 ? configuration.linearTape(tape)->written()
                                                                  : Range{INT64_MIN, INT64_MAX};
    knowsWritten = true;
    noted = 0;
    notes.clear();
    return nullptr;
  }
  lookAway();
  return !repeats ? nullptr : moves ? endlessDrift : endlessCycle;
}

} // namespace tmc::rt
