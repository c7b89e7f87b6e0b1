// tmc-long-runs COUNT: what only a long run reaches, provoked in short runs of random machines.
//
// Composed rounds must agree with plain stepping. A run that is called endless, by the watch or by a proof that checks,
// must go on for as long as anyone cares to step it.
#include "ir/checkers/Checkers.h"
#include "test/differential/Shapes.h"
#include "tools/tmc/decide/giants/GiantRun.h"
#include "tools/tmc/decide/giants/RulesProof.h"
#include "tools/tmc/decide/giants/StartedRun.h"

#include <fmt/format.h>

namespace tmc::differential {
namespace {

using decide::StartedRun;

constexpr uint64_t mostPlainSteps = 300'000, mostCheckedSteps = uint64_t{1} << 60;

struct Tally {
  size_t composed = 0, watched = 0, proved = 0;
};

rt::Status runTo(rt::Run &run, uint64_t steps) {
  rt::Status status = rt::Status::Running;
  while (status == rt::Status::Running)
    status = run.advance(steps - run.configuration.steps);
  return status;
}

void require(bool holds, const char *otherwise) {
  if (!holds)
    throw std::runtime_error(otherwise);
}

void testComposer(const ir::Machine &machine, std::u32string_view input, Random &random, Tally &tally) {
  auto start = StartedRun::create(machine, input), witness = StartedRun::create(machine, input);
  if (!start->canCompress() || runTo(start->run, random.below(100)) != rt::Status::StepLimit)
    return;
  decide::GiantRun giant(start->run.configuration, /*composingBits=*/0);
  rt::Status status = rt::Status::Running;
  for (int turns = random.between(1, 12); turns > 0 && status == rt::Status::Running; --turns)
    status = giant.advance();
  decide::Integer steps = giant.countSteps();
  if (status == rt::Status::MemoryLimit || !(steps < int64_t{mostCheckedSteps}))
    return;

  // Past what can be stepped, the witness is the engine without a composer, which tmc-differential vouches for.
  uint64_t count = std::stoull(steps.decimal());
  witness->run.race.choose(rt::text(count <= mostPlainSteps ? "table" : "rules"));
  rt::Status expected = runTo(witness->run, count);
  const rt::Configuration &configuration = witness->run.configuration;
  require(configuration.steps == count && (status > rt::Status::OffTape || status == expected), "the ends differ");
  require(configuration.state == giant.state(), "the states differ");
  require(giant.countNonBlank() == decide::Integer::ofUnsigned(configuration.tape(0).countNonBlank()),
          "the tapes differ");
  tally.composed += giant.roundsReused() > 0;
}

void testEndless(const ir::Machine &machine, std::u32string_view input, Tally &tally) {
  constexpr uint64_t watchedSteps = 5000;
  auto watched = StartedRun::create(machine, input, {.engine = rt::text("table"), .stopsLoops = true});
  bool isWatched = runTo(watched->run, watchedSteps) == rt::Status::NeverHalts, isProved = false;
  if (auto proof = decide::proveByRules(machine, input, ir::provers::Clock::time_point::max(), /*mostMoves=*/256)) {
    auto certificate = llvm::cantFail(llvm::json::parse(R"({"version":1,)" + proof->certificate + "}"));
    isProved = !ir::checkers::findFlaw(machine, input, proof->method, *certificate.getAsObject());
  }
  tally.watched += isWatched;
  tally.proved += isProved;
  if (isWatched || isProved)
    require(runTo(StartedRun::create(machine, input, {.engine = rt::text("table")})->run, mostPlainSteps) >
                rt::Status::OffTape,
            "a run that halts was called endless");
}

} // namespace
} // namespace tmc::differential

int main(int argc, char **argv) {
  using namespace tmc::differential;
  uint64_t count = 0;
  if (argc != 2 || llvm::StringRef(argv[1]).getAsInteger(10, count))
    return 2;
  Tally tally;
  for (uint64_t seed = 0; seed < count; ++seed) {
    const Shape &shape = shapes()[seed % shapes().size()];
    if (!shape.engine)
      continue;
    Sketch sketch(seed);
    shape.generate(sketch);
    std::u32string input = sketch.random.pick(sketch.inputs).substr(0, 3000);
    try {
      testComposer(sketch.machine, input, sketch.random, tally);
      testEndless(sketch.machine, input, tally);
    } catch (const std::runtime_error &failure) {
      fmt::print(stderr, "FAILED: shape {}, seed {}: {}\n", shape.name, seed, failure.what());
      return 1;
    }
  }
  fmt::print("{} reused composed rounds\n{} watched to be endless\n{} proved by rules\n", tally.composed, tally.watched,
             tally.proved);
}
