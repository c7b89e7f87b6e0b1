// Takes a sweep that keeps its cells without looking at those that it has crossed before. A palindrome checker:
//
//   _ [1] 0 1 1 0 1 _      The first sweep to the right looks at every cell for a blank, and notes that they have none.
//   _  _  0 1 1 0 _ _      Each erased end is a blank where none was, so the note shrinks by a cell.
//   _  _ [0]1 1 0 _ _      All later sweeps that only a blank stops go to the end of the note, and look at one cell.
//
// So the time follows the number of sweeps, whatever the cells hold. All other steps are taken one by one.
#include "runtime/engines/Engine.h"
#include "runtime/engines/skip/Stepper.h"

namespace tmc::rt::skip {
namespace {

/// About what a survey scans in a nanosecond, when the tape is larger than the caches.
constexpr double cellsSurveyedPerNanosecond = 8;

class SkipEngine : public Engine {
public:
  SkipEngine(Workshop &workshop, Stepping &stepping) : Engine(workshop), stepping(stepping) {}

  bool prepare() override;
  uint64_t advance(uint64_t budget) override;
  bool leave() override;
  void release() override;
  bool skipsSteps() const override { return true; }
  bool deservesTrial() const override;
  /// The tapes would have to be surveyed again.
  double leavingTime() const override { return static_cast<double>(cellsAtFirst) / cellsSurveyedPerNanosecond; }
  bool pacesItself() const override { return true; }
  bool isSurveying() const override { return mostlyScanned; }

private:
  Stepping &stepping;
  Pages pages{configuration.memory};
  /// Lies in `pages`.
  Steps *steps = nullptr;
  bool mostlyScanned = false;
  uint64_t cellsAtFirst = 0;
};

template <Stepping &How>
struct SkipEngineFor final : SkipEngine {
  explicit SkipEngineFor(Workshop &workshop) : SkipEngine(workshop, How) {}
};

/// Until the tapes have been crossed many times, nothing suggests that they will be again.
bool SkipEngine::deservesTrial() const {
  constexpr uint64_t fewestCrossings = 8;
  uint64_t cells = 0;
  for (unsigned tape = 0; tape < program.tapes; ++tape)
    cells = max(cells, configuration.flatLine(tape)->touchedRange().size());
  // It takes the steps of a leap one by one.
  uint64_t leapt = workshop.kernelSteps.cycles + workshop.kernelSteps.regions;
  return configuration.steps / fewestCrossings > cells && leapt <= configuration.steps / 2;
}

bool SkipEngine::prepare() {
  if (!steps || steps->symbols != configuration.alphabet.size()) {
    release();
    steps = Steps::create(configuration, pages);
    if (!steps)
      release();
  }
  return steps;
}

bool SkipEngine::leave() {
  if (steps)
    steps->lanes.forget();
  return true;
}

void SkipEngine::release() {
  if (steps)
    steps->~Steps();
  steps = nullptr;
  cellsAtFirst = 0;
  pages.release();
}

uint64_t SkipEngine::advance(uint64_t budget) {
  // How far a head may go into new cells in one call. They all count as touched.
  constexpr int64_t reach = 4096;
  bool isFirst = !cellsAtFirst;
  Range all{INT64_MAX, INT64_MIN};
  for (unsigned tape = 0; tape < program.tapes; ++tape) {
    Line &line = *configuration.flatLine(tape);
    line.makeRoom(reach + 1);
    if (isFirst)
      cellsAtFirst += line.written().size() + 1;
    Range held = line.heldRange(), touched = line.touchedRange();
    int64_t first = max(min(touched.low, line.head - reach), held.low + 1);
    int64_t last = min(max(touched.high - 1, line.head + reach), held.high - 2);
    first = program.wallKind == WallKind::None ? first : max(first, program.wall);
    steps->tracks[tape] = {line.cell(0), program.cellBytes, line.head, first, last, steps->lanes.masksOf(tape)};
    line.touch({first, last + 1});
    all = {min(all.low, first), max(all.high, last + 1)};
  }
  if (!steps->lanes.cover(all)) {
    release();
    return 0;
  }
  uint64_t taken = stepping(*steps, configuration, budget);
  int64_t scanned = 0;
  for (unsigned tape = 0; tape < program.tapes; ++tape) {
    configuration.flatLine(tape)->head = steps->tracks[tape].head;
    scanned += steps->tracks[tape].scanned;
  }
  configuration.steps += taken;
  mostlyScanned = scanned > callEffort * 3 / 4;
  return taken;
}

} // namespace

TMC_DEFINE_ENGINE(tmcLineSkipEngine, SkipEngineFor<stepLine>)
TMC_DEFINE_ENGINE(tmcLinesSkipEngine, SkipEngineFor<stepLines>)

} // namespace tmc::rt::skip
