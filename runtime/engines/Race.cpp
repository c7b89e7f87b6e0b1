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
//
// An engine that skips steps has to learn before it gains, and then gains without bound. So it gets trials instead: the
// first after 0.1 ms, then one whenever the clock has doubled, each a 64th as long as the run so far.
#include "runtime/engines/Race.h"

namespace tmc::rt {
namespace {

// Times are in nanoseconds.

/// A run of fewer steps never reads the clock: it is over before another engine could be set up.
constexpr uint64_t shortRun = 100'000;

/// Long enough that reading the clock and changing engines cost next to nothing.
constexpr uint64_t leaderTurn = 500'000;
constexpr uint64_t challengerTurn = leaderTurn / 10;
/// What a run may lose to challengers.
constexpr double challengersShare = 0.02;
/// The leader's first turns are spent on page faults, and would make any challenger look good.
constexpr double firstChallenge = 4 * leaderTurn;
/// A challenger that took longer was stopped by the system, which is not its fault.
constexpr double longestCharge = 2 * leaderTurn;
/// A challenger may be a hundred times slower than the leader, so its first call has few steps, and each doubles them.
constexpr uint64_t firstSteps = 4096;
/// A challenger must be this much faster, so that noise does not flip the lead.
constexpr double winningMargin = 1.1;
/// One that twice had less than this share of the leader's speed is outclassed, and is charged several times over.
constexpr double outclassedBelow = 0.5, outclassedCharge = 3;
/// A cache is slow until it is warm. So while one promises to win, its turns are this much longer at the same price.
constexpr uint64_t warmingAllowance = 8;
/// In steps a nanosecond. Only skipping is faster, so a leader beyond this need not be challenged.
constexpr double fastestStepping = 256;

/// Time to learn a first loop. It is also when the first trial is due, so that a short run can gain too.
constexpr uint64_t shortestTrial = 2 * challengerTurn;
/// The clock is divided by this for a trial. As it doubles between them, they cost about what challengers do.
constexpr uint64_t trialsShare = 64;
/// The same for a survey, which loses little to stepping, and is wasted unless it is finished.
constexpr uint64_t surveysShare = 3;

/// When a trial is due, after one that ended at `last`. Those that are longer than their share are twice as far apart.
uint64_t nextTrial(uint64_t last) { return last * (last / trialsShare < shortestTrial ? 4 : 2); }

} // namespace

Race::Race(Configuration &configuration, const Code &code, const RunSettings &settings)
    : configuration(configuration), workshop{configuration, code, settings.hasStepLimit},
      credit(-firstChallenge * challengersShare) {
  choose(settings.engine);
}

void Race::choose(Text name) {
  choice = none;
  turnSteps = turnTime = 0;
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

bool Race::handOver(unsigned row) {
  if (row != holder && !engineAt(holder).leave())
    return false;
  holder = row;
  return true;
}

bool Race::adopt(View<Stretch> runs, int64_t start) {
  for (unsigned row = 0; row < carefulEngine; ++row)
    if ((racing || row == choice) && isLinked(row) && engineAt(row).skipsSteps() && prepare(row) &&
        engineAt(row).adopt(runs, start)) {
      holder = leader = current = row;
      return true;
    }
  return false;
}

uint64_t Race::run(unsigned row, uint64_t budget) {
  uint64_t taken = handOver(row) && prepare(row) ? engineAt(row).advance(budget) : 0;
  entrants[row].steps += taken;
  return taken;
}

uint64_t Race::advance(uint64_t budget) {
  if (!racing)
    return run(leader, budget);
  if (configuration.steps < shortRun && !engineAt(holder).skipsSteps())
    return run(leader, min(budget, shortRun));

  if (!handOver(current))
    current = leader = holder;
  if (!engineAt(current).pacesItself()) {
    // A slow leader would otherwise stay for many turns in one call.
    uint64_t turnsWorth = shortRun + static_cast<uint64_t>(min(entrants[leader].speed, fastestStepping) * leaderTurn);
    budget = min(budget, max(current == leader ? turnsWorth : firstSteps, turnSteps));
  }
  uint64_t start = sys::roughNanoseconds(), taken = run(current, budget), time = sys::roughNanoseconds() - start + 1;
  turnSteps += taken;
  turnTime += time;
  if (!taken && current == leader && !prepare(leader)) {
    turnSteps = turnTime = 0;
    current = leader = firstThatApplies();
  } else if (!taken || (turnTime >= turnLength() && !engineAt(current).needsLonger())) {
    endTurn(static_cast<double>(taken) / static_cast<double>(time));
  }
  return taken;
}

uint64_t Race::fallBack(uint64_t budget) { return run(firstThatApplies(), budget); }

bool Race::takeOne(const Edge &edge) {
  if (!handOver(carefulEngine))
    return false;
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
  workshop.endless = nullptr;
  if (engineAt(holder).skipsSteps())
    engineAt(holder).release();
  holder = carefulEngine;
  if (racing && engineAt(leader).skipsSteps()) {
    // What won the last run is tried as early in the next.
    entrants[leader].lastTrial = clock = 0;
    for (Entrant &entrant : entrants)
      entrant.epoch = 0;
    leader = firstThatApplies();
  }
  if (racing && engineAt(current).skipsSteps())
    current = leader;
}

uint64_t Race::turnLength() {
  if (engineAt(current).isSurveying())
    return max(leaderTurn, clock / surveysShare);
  if (current == leader)
    return clamp(clock, shortestTrial, leaderTurn);
  if (engineAt(current).skipsSteps())
    return max(shortestTrial, (clock - entrants[current].epoch) / trialsShare);
  return challengerTurn * allowanceOf(current);
}

uint64_t Race::allowanceOf(unsigned row) {
  return engineAt(row).promise() > entrants[leader].speed * winningMargin ? warmingAllowance : 1;
}

void Race::endTurn(double lastSpeed) {
  auto time = static_cast<double>(turnTime), speed = static_cast<double>(turnSteps) / time;
  clock += turnTime;
  turnSteps = turnTime = 0;
  if (current != leader)
    return judgeChallenger(engineAt(current).skipsSteps() ? max(speed, lastSpeed) : speed, time);
  // The better of two turns, since the system may have stopped the process in one.
  Entrant &leading = entrants[leader];
  leading.speed = max(speed, leading.lastSpeed);
  leading.lastSpeed = speed;
  // A challenger pays for flattening the leader's tapes, and for compressing them again.
  toll = 2 * engineAt(leader).leavingTime();
  credit = min(credit + time * challengersShare, challengerTurn + toll);
  if (!startTrial() && credit >= toll && leading.speed < fastestStepping) {
    credit -= toll;
    startChallenge();
  }
}

void Race::judgeChallenger(double speed, double time) {
  double leaderSpeed = entrants[leader].speed;
  Entrant &challenger = entrants[current];
  bool isOutclassed = challenger.speed > 0 && max(challenger.speed, speed) < leaderSpeed * outclassedBelow;
  challenger.speed = challenger.lastSpeed = speed;
  if (speed > leaderSpeed * winningMargin) {
    // The old leader may only have been unlucky, so it is the next to be tried.
    lastChallenger = (leader + carefulEngine - 1) % carefulEngine;
    // An engine that skips may have lost to a short spell of other work, so its trials start over.
    Entrant &former = entrants[leader];
    bool startsOver = !engineAt(current).skipsSteps();
    former.epoch = startsOver ? clock : former.epoch;
    former.lastTrial = startsOver ? max(shortestTrial, static_cast<uint64_t>(2 * toll)) : clock - former.epoch;
    leader = current;
    credit = 0;
    return;
  }
  unsigned loser = current;
  current = leader;
  if (engineAt(loser).skipsSteps()) {
    challenger.lastTrial = clock - challenger.epoch;
    startTrial();
  } else if (leaderSpeed > speed) {
    auto allowance = static_cast<double>(allowanceOf(loser));
    double lost = min(time, longestCharge) * (1 - speed / leaderSpeed);
    credit -= lost / allowance * (isOutclassed && allowance == 1 ? outclassedCharge : 1);
  }
}

bool Race::startTrial() {
  if (engineAt(leader).leavingTime() * trialsShare > static_cast<double>(clock))
    return false;
  for (unsigned row = 0; row < carefulEngine; ++row)
    if (row != leader && clock - entrants[row].epoch >= nextTrial(entrants[row].lastTrial) && isLinked(row) &&
        engineAt(row).skipsSteps() && engineAt(row).deservesTrial() && prepare(row)) {
      current = row;
      return true;
    }
  return false;
}

void Race::startChallenge() {
  for (unsigned tried = 0; current == leader && tried < carefulEngine; ++tried) {
    lastChallenger = (lastChallenger + 1) % carefulEngine;
    if (isLinked(lastChallenger) && !engineAt(lastChallenger).skipsSteps() && prepare(lastChallenger))
      current = lastChallenger;
  }
}

} // namespace tmc::rt
