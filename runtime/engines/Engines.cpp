#include "runtime/engines/Engines.h"

namespace tmc::rt {
namespace {

/// A run this short never reads the clock.
constexpr uint64_t shortRun = 100'000;
/// Bounds the time between looks at signals and progress.
constexpr uint64_t mostStepsAtOnce = 1 << 22;
constexpr uint64_t leaderTurn = 500'000, challengerTurn = 50'000;
constexpr double challengersShare = 0.02, firstTrialAfter = 2'000'000;
/// A challenger must be this much faster, so that noise does not flip the lead.
constexpr double winningMargin = 1.1;

constexpr uint64_t shortestLeapInterval = 8, longestLeapInterval = 8192;
/// A leap of fewer steps did not pay for the look.
constexpr uint64_t worthwhileLeap = 48;

unsigned indexOf(Engine engine) { return static_cast<unsigned>(engine); }

} // namespace

Engines::Engines(Configuration &configuration, const Code &code, Engine choice)
    : configuration(configuration), code(code), table(configuration.program, code),
      windows(configuration.program, table), narrowWindows(configuration.program, table),
      racing(choice == Engine::Fastest && configuration.program.racesEngines), leader(choice),
      credit(-firstTrialAfter * challengersShare) {
  if (choice == Engine::Fastest || !prepare(choice))
    leader = code.step ? Engine::Code : code.sweep[0][0] ? Engine::SweepingTable : Engine::Table;
  current = lastChallenger = leader;
}

bool Engines::prepare(Engine engine) {
  uint32_t symbols = configuration.alphabet.size();
  switch (engine) {
  case Engine::Code:
    return code.step;
  case Engine::SweepingTable:
    return !configuration.isPlane() && table.prepare(symbols);
  case Engine::Windows:
    return windows.prepare(symbols);
  case Engine::NarrowWindows:
    return narrowWindows.prepare(symbols);
  default:
    return table.prepare(symbols);
  }
}

/// Looking for a leap costs about as much as fifty steps, so each miss lengthens the wait for the next look. Nothing is
/// added to the steps between: the wait is a lower bound on the counter that they check anyway.
uint64_t Engines::runCode(Registers &registers, uint64_t left) {
  if (!code.leap)
    return code.step(&registers, left, 0);
  while (left) {
    if (!untilLeap) {
      uint64_t leapt = code.leap(&registers, left);
      left -= leapt;
      if (!left)
        break;
      untilLeap = leapInterval = leapt >= worthwhileLeap ? shortestLeapInterval
                                                         : clamp(leapInterval + leapInterval / 2 + 1,
                                                                 shortestLeapInterval, longestLeapInterval);
    }
    uint64_t pauseAt = left - min(left, untilLeap), before = left;
    left = code.step(&registers, left, pauseAt);
    untilLeap -= min(untilLeap, before - left);
    if (left > pauseAt)
      break;
  }
  return left;
}

uint64_t Engines::run(Engine engine, uint64_t wanted, uint64_t room) {
  if (!prepare(engine))
    return 0;
  Registers registers = configuration.lend();
  uint64_t taken = 0;
  if (engine == Engine::Windows)
    taken = wanted - windows.run(registers, wanted, configuration.lines[0].head, room);
  else if (engine == Engine::NarrowWindows)
    taken = wanted - narrowWindows.run(registers, wanted, configuration.lines[0].head, room);
  if (!taken) {
    uint64_t budget = min(wanted, min(room, mostStepsAtOnce));
    taken = budget - (engine == Engine::Code ? runCode(registers, budget)
                                             : table.run(registers, budget, engine == Engine::SweepingTable));
  }
  configuration.reclaim(registers, taken, room);
  return taken;
}

uint64_t Engines::advance(uint64_t wanted, uint64_t room) {
  if (!racing)
    return run(leader, wanted, room);
  if (configuration.steps < shortRun)
    return run(leader, min(wanted, shortRun), room);

  // A challenger may be a hundred times slower, so it starts with a few steps.
  constexpr uint64_t firstSteps = 4096;
  if (current != leader && current != Engine::Windows && current != Engine::NarrowWindows)
    wanted = min(wanted, max(firstSteps, turnSteps));
  uint64_t start = sys::roughNanoseconds(), taken = run(current, wanted, room);
  turnSteps += taken;
  turnTime += sys::roughNanoseconds() - start;
  if (turnTime >= (current == leader ? leaderTurn : challengerTurn * allowance()))
    endTurn();
  return taken;
}

/// A cache is slow until it is warm. So while one promises to win, its turns are longer at the same price.
uint64_t Engines::allowance() const {
  double promise = current == Engine::Windows         ? windows.promise()
                   : current == Engine::NarrowWindows ? narrowWindows.promise()
                                                      : 0;
  return promise > speeds[indexOf(leader)] * winningMargin ? 8 : 1;
}

void Engines::endTurn() {
  auto time = static_cast<double>(turnTime), steps = static_cast<double>(turnSteps);
  double speed = speeds[indexOf(current)] = steps / time, leaderSpeed = speeds[indexOf(leader)];
  turnSteps = turnTime = 0;
  if (current == leader) {
    credit = min(credit + time * challengersShare, double{challengerTurn});
  } else if (speed > leaderSpeed * winningMargin) {
    // The old leader may only have been unlucky, so it is the next to be tried.
    lastChallenger = static_cast<Engine>((indexOf(leader) + count - 1) % count);
    leader = current;
    credit = 0;
    return;
  } else {
    credit -= time * (leaderSpeed > speed ? 1 - speed / leaderSpeed : 0) / static_cast<double>(allowance());
    current = leader;
    return;
  }
  for (unsigned tried = 0; credit >= 0 && current == leader && tried < count; ++tried) {
    lastChallenger = static_cast<Engine>((indexOf(lastChallenger) + 1) % count);
    if (prepare(lastChallenger))
      current = lastChallenger;
  }
}

} // namespace tmc::rt
