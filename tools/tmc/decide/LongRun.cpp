#include "tools/tmc/decide/LongRun.h"

#include "ir/passes/Passes.h"
#include "tools/tmc/decide/giants/GiantRun.h"
#include "tools/tmc/decide/giants/StartedRun.h"

namespace tmc::decide {
namespace {

/// Here a run that can be compressed goes on with integers of any size.
constexpr uint64_t mostCheckedSteps = uint64_t{1} << 60;
/// Only a machine that is this small can be a busy beaver.
constexpr size_t mostBeaverStates = 64;

} // namespace

LongRun::LongRun(const ir::Machine &source, std::u32string_view input) : source(source) {
  // With a final state of its own for each last step, the state where the run ends tells which that was.
  ir::Machine machine = source;
  for (ir::StateId id = 0; id < source.states.size(); ++id)
    for (auto [index, edge] : llvm::enumerate(source.states[id].edges)) {
      machine.states[id].edges[index].prints = false;
      if (source.states.size() > mostBeaverStates || !source.states[edge.target].edges.empty() ||
          edge.actions[0].read.listed().size() != 1)
        continue;
      machine.states[id].edges[index].target = machine.states.size();
      machine.states.push_back(source.states[edge.target]);
      lastSteps.emplace_back(id, edge.actions[0].read.listed()[0]);
    }
  ir::resolveFallbacks(machine);
  ir::collapseSelfLoops(machine);
  started = StartedRun::create(machine, input);
}

LongRun::~LongRun() = default;

rt::Status LongRun::advanceALittle() {
  rt::Run &run = started->run;
  if (giant)
    return giant->advance();
  if (run.race.endless())
    return rt::Status::NeverHalts;
  rt::Status next = run.advance((started->canCompress() ? mostCheckedSteps : rt::unlimited) - run.configuration.steps);
  if (next != rt::Status::StepLimit || !started->canCompress())
    return next;
  giant = std::make_unique<GiantRun>(run.configuration);
  return rt::Status::Running;
}

bool LongRun::advance(std::chrono::steady_clock::duration slice) {
  auto end = std::chrono::steady_clock::now() + slice;
  while (started && status == rt::Status::Running) {
    status = advanceALittle();
    if (status == rt::Status::Running && std::chrono::steady_clock::now() >= end)
      return true;
  }
  return false;
}

Standing LongRun::standing() const {
  if (!started)
    return {};
  const rt::Configuration &configuration = started->run.configuration;
  Standing standing{.steps = giant ? giant->steps().decimal() : std::to_string(configuration.steps)};
  if (!hasHalted())
    return standing;
  uint64_t nonblank = 0;
  for (unsigned tape = 0; !giant && tape < source.tapes; ++tape)
    nonblank += configuration.tape(tape).countNonBlank();
  standing.nonblank = giant ? giant->countNonBlank().decimal() : std::to_string(nonblank);
  standing.status = rt::rowOf(status).name;
  uint32_t state = giant ? giant->state() : configuration.state;
  rt::Text name = configuration.program[configuration.program[configuration.program.states][state].name];
  standing.state = {name.data, name.size};
  if (state >= source.states.size())
    std::tie(standing.lastState, standing.lastRead) = lastSteps[state - source.states.size()];
  return standing;
}

} // namespace tmc::decide
