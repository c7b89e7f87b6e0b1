#include "test/differential/EngineTrial.h"

#include "ir/Unicode.h"
#include "ir/passes/Passes.h"
#include "runtime/core/Input.h"

#include <fmt/format.h>

namespace tmc::differential {
namespace {

constexpr uint64_t mostInterpretedSteps = 600;

/// Cycles and regions serve generated code alone.
codegen::Image buildImage(ir::Machine machine) {
  for (const ir::Pass &pass : ir::pipeline)
    if (pass.name != "cycles" && pass.name != "one-way")
      pass.run(machine);
  return llvm::cantFail(codegen::Image::build(machine, {.racesEngines = true}));
}

void requireSame(const Snapshot &actual, const Snapshot &expected, const std::string &who) {
  if (actual != expected)
    throw std::runtime_error(who + ": " + actual.differenceFrom(expected));
}

} // namespace

EngineTrial::EngineTrial(Sketch &sketch, uint64_t steps, std::string engine)
    : sketch(sketch), random(sketch.random), usualSteps(steps), onlyEngine(std::move(engine)),
      image(buildImage(sketch.machine)), roomy{{image.program(), rt::allEngines(), {}}} {}

/// False if the input does not fit.
bool EngineTrial::start(Runner &runner) const {
  runner.run.reset();
  runner.prints = 0;
  rt::Input laid(runner.run.configuration);
  laid.lay({input.data(), input.size()});
  return !laid.isOutOfMemory();
}

rt::Status EngineTrial::advance(Runner &runner, const Team &team, uint64_t stop) {
  rt::Run &run = runner.run;
  uint64_t longestSlice = 1 + (stop >> random.between(0, 7));
  for (;;) {
    if (team.size() > 1)
      run.race.choose(rt::text(random.pick(team).c_str()));
    uint64_t before = run.configuration.steps;
    uint64_t budget = std::min(stop - before, 1 + random.below(random.oneIn(8) ? 4 : longestSlice));
    rt::Status status = runner.count(random.oneIn(50) ? run.step(budget) : run.advance(budget));
    if (run.configuration.steps - before > budget)
      throw std::runtime_error(
          fmt::format("'{}' overran a budget of {} at step {}", fmt::join(team, "+"), budget, before));
    if (status != rt::Status::Running)
      return status;
  }
}

const Snapshot &EngineTrial::expectedAt(uint64_t steps) {
  if (!expected.contains(steps)) {
    rt::Run &run = roomy.run;
    if (!isWitness || run.configuration.steps > steps) {
      run.race.choose(rt::text(image.program().has(rt::FitsTable) ? "table" : "careful"));
      isWitness = start(roomy);
    }
    rt::Status status = rt::Status::Running;
    while (status == rt::Status::Running)
      status = roomy.count(run.advance(steps - run.configuration.steps));
    expected.try_emplace(steps, roomy.snapshot(status));
  }
  return expected.at(steps);
}

void EngineTrial::checkWitness(const std::u32string &characters) {
  uint64_t steps = random.below(mostInterpretedSteps);
  ir::Interpreter reference(sketch.machine, characters);
  uint64_t prints = 0;
  while (reference.steps < steps && reference.nextEdge())
    prints += reference.step()->prints;
  requireSame(expectedAt(steps), {reference, sketch.machine, prints}, "'table'");
  stops = {steps};
}

/// Adds the end, a step somewhere before it, and now and then the very last.
void EngineTrial::chooseStops(uint64_t most) {
  uint64_t middle = random.below(most);
  expectedAt(middle);
  uint64_t end = expectedAt(most).steps;
  stops.insert({middle < end ? middle : random.below(end + 1), most});
  if (end && end < most)
    stops.insert(end - random.below(2));
  for (uint64_t stop : stops)
    expectedAt(stop);
}

void EngineTrial::compare(Runner &runner, const Team &team) {
  rt::Run &run = runner.run;
  run.race.choose(rt::text(team[0].c_str()));
  isWitness = false;
  if (!start(runner))
    return;
  bool isCapped = run.configuration.memory.requestedCap() != rt::unlimited;
  for (uint64_t stop : stops) {
    rt::Status status = advance(runner, team, stop);
    // Where the memory runs out is up to the runtime, but the configuration there is not.
    bool ranOut = isCapped && status == rt::Status::MemoryLimit;
    requireSame(
        runner.snapshot(ranOut ? rt::Status::StepLimit : status), expectedAt(ranOut ? run.configuration.steps : stop),
        fmt::format("'{}'{} on {} bytes", fmt::join(team, "+"), isCapped ? " with little memory" : "", input.size()));
    ++comparedRuns;
    // The careful engine is slow, and takes each step alike.
    if (ranOut || team == Team{"careful"})
      break;
  }
  uint64_t total = 0;
  for (unsigned row = 0; row < rt::engineCount; ++row) {
    total += run.race.stepsOf(row);
    if (4 * run.race.stepsOf(row) > run.configuration.steps)
      fastPaths.insert(rt::engineRows[row].name);
  }
  if (total != run.configuration.steps)
    throw std::runtime_error("the steps of the engines do not add up to those of the run");
}

void EngineTrial::compareWithLittleMemory(const Team &team) {
  uint64_t kibibytes = 16 * sketch.machine.tapes + random.below(8 << random.below(7));
  Runner cramped{{image.program(), rt::allEngines(), {.maxMemory = kibibytes * rt::kibibyte}}};
  if (cramped.run.configuration.isOpen())
    compare(cramped, team);
}

void EngineTrial::run() {
  Team all;
  for (const rt::EngineRow &row : rt::engineRows)
    if (image.program().has(row.needs))
      all.emplace_back(row.name);
  // A second input finds what the engines have kept from the first.
  for (int count = random.oneIn(8) ? 2 : 1; count > 0; --count) {
    const std::u32string &characters = random.pick(sketch.inputs);
    input = ir::encodeUtf8(characters);
    expected.clear();
    isWitness = false;
    checkWitness(characters);
    // Engines race only in a long run.
    bool isLong =
        sketch.longestRun == Sketch::usualLongestRun && image.program().has(rt::FitsTable) && random.oneIn(200);
    chooseStops(1 + (isLong ? 50 * usualSteps : usualSteps * sketch.longestRun / Sketch::usualLongestRun));
    for (const std::string &engine : all)
      if (onlyEngine.empty() || engine == onlyEngine)
        compare(roomy, {engine});
    if (isLong)
      compare(roomy, {""});
    // The last is the careful engine, which is slow.
    auto someEngine = [&] { return all[random.below(all.size() - (all.size() > 1 && (isLong || !random.oneIn(4))))]; };
    Team relay{onlyEngine.empty() ? someEngine() : onlyEngine, someEngine(), someEngine()};
    if (random.oneIn(2)) {
      compare(roomy, relay);
    } else if (random.oneIn(2)) {
      relay.resize(random.between(1, 3));
      compareWithLittleMemory(relay);
    }
  }
}

} // namespace tmc::differential
