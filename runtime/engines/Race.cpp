// The leader takes turns of half a millisecond, and each earns a credit of 2% of its time. While there is credit, the
// next engine in the table gets a turn a tenth as long, and is charged for the time that it loses. The steps that it
// takes count like any others, since all engines agree. For example:
//
//   turn  engine    steps/ns  credit, us
//    ...  code           1.0           0     The first 2 ms are the leader's alone.
//      5  table          0.3         -35     50 us at 30% of the leader's speed lose 35.
//    6-9  code           1.0          +5     Four turns earn that back.
//     10  windows        9.0           0     More than 10% faster, so it leads; `code` is the first to challenge it.
//
// So a machine that changes its ways changes its engine, and one that does not loses 2% at most.
#include "runtime/engines/Race.h"

namespace tmc::rt {
namespace {

/// A run this short never reads the clock.
constexpr uint64_t shortRun = 100'000;
constexpr uint64_t leaderTurn = 500'000, challengerTurn = 50'000;
constexpr double challengersShare = 0.02, firstTrialAfter = 2'000'000;
/// A challenger must be this much faster, so that noise does not flip the lead.
constexpr double winningMargin = 1.1;

} // namespace

Race::Race(Configuration &configuration, const Code &code, Text name)
    : configuration(configuration), workshop{configuration, code}, credit(-firstTrialAfter * challengersShare) {
  for (unsigned row = 0; row < engineCount; ++row)
    if (name == engineRows[row].name && isLinked(row))
      choice = row;
  racing = choice == none && configuration.program.has(Races);
  leader = current = lastChallenger = choice == none ? firstThatApplies() : choice;
}

bool Race::isLinked(unsigned row) const {
  return workshop.code.engines[row] && configuration.program.has(engineRows[row].needs);
}

Engine &Race::engineAt(unsigned row) {
  Engine *&engine = entrants[row].engine;
  return *(engine ? engine : engine = workshop.code.engines[row](workshop, storage[row]));
}

unsigned Race::firstThatApplies() {
  unsigned row = 0;
  while (!prepare(row))
    ++row;
  return row;
}

uint64_t Race::run(unsigned row, uint64_t budget) {
  uint64_t taken = prepare(row) ? engineAt(row).advance(budget) : 0;
  entrants[row].steps += taken;
  return taken;
}

uint64_t Race::advance(uint64_t budget) {
  if (!racing)
    return run(leader, budget);
  if (configuration.steps < shortRun)
    return run(leader, min(budget, shortRun));

  // A challenger may be a hundred times slower, so it starts with a few steps.
  constexpr uint64_t firstSteps = 4096;
  if (current != leader && !engineAt(current).pacesItself())
    budget = min(budget, max(firstSteps, turnSteps));
  uint64_t start = sys::roughNanoseconds(), taken = run(current, budget);
  turnSteps += taken;
  turnTime += sys::roughNanoseconds() - start;
  if (!taken || turnTime >= (current == leader ? leaderTurn : challengerTurn * allowance()))
    endTurn();
  return taken;
}

uint64_t Race::fallBack(uint64_t budget) { return run(firstThatApplies(), budget); }

bool Race::takeOne(const Edge &edge) {
  if (!engineAt(carefulEngine).take(edge)) {
    releaseAll();
    if (!engineAt(carefulEngine).take(edge))
      return false;
  }
  ++entrants[carefulEngine].steps;
  return true;
}

void Race::releaseAll() {
  for (Entrant &entrant : entrants)
    if (entrant.engine)
      entrant.engine->release();
  workshop.table.release();
  for (unsigned tape = 0; tape < configuration.program.tapes; ++tape)
    if (Line *line = configuration.flatLine(tape))
      line->retryGrowth();
}

void Race::restart() {
  for (Entrant &entrant : entrants)
    entrant.steps = 0;
  workshop.kernelSteps = {};
}

/// A cache is slow until it is warm. So while one promises to win, its turns are longer at the same price.
uint64_t Race::allowance() { return engineAt(current).promise() > entrants[leader].speed * winningMargin ? 8 : 1; }

void Race::endTurn() {
  auto time = static_cast<double>(turnTime + 1), steps = static_cast<double>(turnSteps);
  double speed = entrants[current].speed = steps / time, leaderSpeed = entrants[leader].speed;
  turnSteps = turnTime = 0;
  if (current == leader) {
    credit = min(credit + time * challengersShare, double{challengerTurn});
  } else if (speed > leaderSpeed * winningMargin) {
    // The old leader may only have been unlucky, so it is the next to be tried.
    lastChallenger = (leader + carefulEngine - 1) % carefulEngine;
    leader = current;
    credit = 0;
    return;
  } else {
    credit -= time * (leaderSpeed > speed ? 1 - speed / leaderSpeed : 0) / static_cast<double>(allowance());
    current = leader;
    return;
  }
  for (unsigned tried = 0; credit >= 0 && current == leader && tried < carefulEngine; ++tried) {
    lastChallenger = (lastChallenger + 1) % carefulEngine;
    if (prepare(lastChallenger))
      current = lastChallenger;
  }
}

} // namespace tmc::rt
