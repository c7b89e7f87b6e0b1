// What a page calls in place of a command line: one run, a slice at a time, and looks at its configuration. The caller
// is tools/tmc/page/script/worker/runtime.ts. Whatever is no number passes through the scratch memory.
//
// The machine that is compiled has been through the passes. So that the page can speak of the one that was written,
// each state is named by its number in that, and the edges that print are those with breakpoints.
#include "runtime/core/Input.h"
#include "runtime/core/Run.h"
#include "runtime/io/LinePrinter.h"
#include "runtime/support/Utf8.h"

#define TMC_EXPORT extern "C" [[gnu::visibility("default")]]

namespace tmc::rt::page {

extern "C" const Program tmcProgram;
extern "C" const Code tmcCode;

namespace {

uint8_t *scratch;
size_t scratchBytes;
/// The machine as it was written; null if it is too large for a page.
const Program *original;
alignas(Run) uint8_t runStorage[sizeof(Run)];
Run *onlyRun;

uint32_t originalState(uint32_t state) {
  uint32_t number = 0;
  for (char digit : tmcProgram[tmcProgram[tmcProgram.states][state].name])
    number = 10 * number + (digit - '0');
  return number;
}

/// A symbol that the machine does not name is given as the complement of its character.
uint32_t describeCell(uint32_t symbol, const Point &point, unsigned tape) {
  return symbol < tmcProgram.spellings.size ? symbol
                                            : ~decodeCharacter(onlyRun->configuration.spell(symbol, point, tape));
}

/// Whether an edge of the original applies now, and does the same.
bool hasEffect(const Edge &edge, const Effect &effect) {
  for (unsigned tape = 0; tape < tmcProgram.tapes; ++tape) {
    const Action &action = (*original)[edge.actions][tape];
    uint32_t seen = onlyRun->configuration.tape(tape).seen();
    if (!reads(*original, action, seen) || writtenSymbol(*original, action, seen) != effect.written[tape])
      return false;
    for (unsigned d = 0; d < tmcProgram.dimensions; ++d)
      if ((*original)[action.move][d] != effect.moves[tape][d])
        return false;
  }
  return edge.target == originalState(effect.target);
}

uint32_t findOriginalEdge(const Effect &effect) {
  if (!original)
    return none;
  View<Edge> edges = (*original)[(*original)[original->states][originalState(onlyRun->configuration.state)].edges];
  for (uint32_t index = 0; index < edges.size; ++index)
    if (hasEffect(edges[index], effect))
      return index;
  return none;
}

} // namespace

/// Null if there is no memory. What the scratch memory held is lost.
TMC_EXPORT uint8_t *tmcScratch(size_t bytes) {
  if (!scratch || bytes > scratchBytes) {
    sys::unmap(scratch, scratchBytes);
    scratch = sys::map(scratchBytes = max(bytes, mebibyte));
  }
  return scratch;
}

/// Takes the image of the original from the scratch memory.
TMC_EXPORT void tmcKeepImage() {
  original = reinterpret_cast<const Program *>(scratch);
  scratch = nullptr;
}

TMC_EXPORT bool tmcBegin(uint64_t maxMemory, uint64_t stepLimit) {
  onlyRun = new (runStorage) Run(tmcProgram, tmcCode, {.maxMemory = maxMemory});
  onlyRun->limitSearch(stepLimit);
  return onlyRun->configuration.isOpen();
}

/// Lays valid UTF-8 from the scratch memory. False if there is no memory.
TMC_EXPORT bool tmcLay(unsigned tape, size_t bytes) {
  Input input(onlyRun->configuration, tape);
  input.lay({reinterpret_cast<const char *>(scratch), bytes});
  return !input.isOutOfMemory();
}

/// Returns the name of a status, `breakpoint`, or `running` if the time is up.
TMC_EXPORT const char *tmcAdvance(uint64_t goal, bool stopsAtBreakpoints, uint32_t milliseconds) {
  uint64_t deadline = sys::nanoseconds() + uint64_t{milliseconds} * 1'000'000;
  // A single step takes less time than a look at the clock.
  for (uint8_t singleSteps = 0;;) {
    if (Status status = onlyRun->advance(goal - onlyRun->configuration.steps); status != Status::Running)
      return rowOf(status).name;
    if (stopsAtBreakpoints && onlyRun->shownEdge && onlyRun->shownEdge->breakpoint)
      return "breakpoint";
    if ((!onlyRun->shownEdge || ++singleSteps % 16 == 0) && sys::nanoseconds() >= deadline)
      return "running";
  }
}

TMC_EXPORT void tmcPress(uint32_t key) { onlyRun->configuration.state = tmcProgram[tmcProgram.keys][key].state; }

TMC_EXPORT uint64_t tmcSteps() { return onlyRun->configuration.steps; }

TMC_EXPORT uint64_t tmcExplored() { return onlyRun->explored(); }

/// Why the run never halts; null unless that has been proved.
TMC_EXPORT const char *tmcEndless() { return onlyRun->race.endless(); }

TMC_EXPORT uint32_t tmcState() { return originalState(onlyRun->configuration.state); }

TMC_EXPORT int64_t tmcHead(unsigned tape, unsigned dimension) {
  return onlyRun->configuration.tape(tape).headPoint().at[dimension];
}

TMC_EXPORT uint64_t tmcCountNonBlank(unsigned tape) { return onlyRun->configuration.tape(tape).countNonBlank(); }

/// The scratch memory starts with a corner, and gets the cells after that, row by row.
TMC_EXPORT void tmcReadCells(unsigned tape, unsigned across, unsigned down, uint32_t columns, uint32_t rows) {
  Point rowStart = *reinterpret_cast<Point *>(scratch);
  auto *cells = reinterpret_cast<uint32_t *>(scratch + sizeof(Point));
  for (uint32_t row = 0; row < rows; ++row, ++rowStart.at[down]) {
    Point point = rowStart;
    for (uint32_t column = 0; column < columns; ++column, ++point.at[across])
      *cells++ = describeCell(onlyRun->configuration.tape(tape).at(point), point, tape);
  }
}

/// Gives the corners of a line's output, or of all that is on a plane and its head. False for a plane that is too large
/// to be searched for each frame.
TMC_EXPORT bool tmcFindBounds(unsigned tape) {
  Configuration &configuration = onlyRun->configuration;
  Point &low = reinterpret_cast<Point *>(scratch)[0], &high = reinterpret_cast<Point *>(scratch)[1];
  if (const LinearTape *line = configuration.linearTape(tape)) {
    Range range = LinePrinter(configuration, Escaping::Raw).outputOf(*line);
    low.at[0] = range.low;
    high.at[0] = range.high;
    return true;
  }
  if (configuration.memory.usedBytes() > 2 * mebibyte)
    return false;
  low = high = configuration.plane()->headPoint();
  configuration.plane()->forEachCell(/*readingOrder=*/false, [&](const Point &point, uint32_t) {
    for (unsigned d = 0; d < tmcProgram.dimensions; ++d) {
      low.at[d] = min(low.at[d], point.at[d]);
      high.at[d] = max(high.at[d], point.at[d] + 1);
    }
  });
  return true;
}

/// Gives the next step, if one is known: its edge and target in the original, then each tape's new cell and move.
TMC_EXPORT bool tmcDescribeStep() {
  const Edge *edge = onlyRun->nextEdge();
  if (!edge)
    return false;
  Effect effect = onlyRun->configuration.effectOf(*edge);
  auto *words = reinterpret_cast<uint32_t *>(scratch);
  *words++ = findOriginalEdge(effect);
  *words++ = originalState(effect.target);
  for (unsigned tape = 0; tape < tmcProgram.tapes; ++tape) {
    *words++ = describeCell(effect.written[tape], onlyRun->configuration.tape(tape).headPoint(), tape);
    for (unsigned d = 0; d < tmcProgram.dimensions; ++d)
      *words++ = effect.moves[tape][d];
  }
  return true;
}

} // namespace tmc::rt::page
