#include "tools/tmc/decide/LongRun.h"

#include "codegen/image/Image.h"
#include "ir/Unicode.h"
#include "runtime/core/Input.h"
#include "runtime/core/Run.h"

namespace tmc::decide {
namespace {

/// Each thread has a run of its own.
constexpr uint64_t mostMemory = uint64_t{1} << 30;
/// Between looks at the clock.
constexpr uint64_t stepsAtOnce = 1 << 16;

/// The runtime takes an edge that prints on its own, so with only the last edges printing, the last step can be seen.
ir::Machine withLastStepsShown(ir::Machine machine) {
  for (ir::State &state : machine.states)
    for (ir::Edge &edge : state.edges)
      edge.prints = machine.states[edge.target].edges.empty();
  return machine;
}

} // namespace

struct LongRun::Engine {
  explicit Engine(codegen::Image built)
      : image(std::move(built)), run(image.program(), rt::allEngines(), {.maxMemory = mostMemory}) {}

  codegen::Image image;
  rt::Run run;
  rt::Status status = rt::Status::Running;
  ir::StateId lastState = 0;
  ir::Symbol lastRead = ir::blank;
};

LongRun::LongRun(const ir::Machine &machine, std::u32string_view input) {
  auto image = llvm::expectedToOptional(codegen::Image::build(withLastStepsShown(machine), {.racesEngines = true}));
  if (!image)
    return;
  engine = std::make_unique<Engine>(std::move(*image));
  std::string text;
  for (char32_t character : input)
    text += ir::encodeUtf8(character);
  rt::Configuration &configuration = engine->run.configuration;
  if (configuration.isOpen()) {
    rt::Input tape(configuration);
    if (tape.lay({text.data(), text.size()}) == text.size() && !tape.isOutOfMemory())
      return;
  }
  engine.reset();
}

LongRun::~LongRun() = default;

bool LongRun::advance(std::chrono::steady_clock::duration slice) {
  auto end = std::chrono::steady_clock::now() + slice;
  while (engine && engine->status == rt::Status::Running) {
    const rt::Configuration &configuration = engine->run.configuration;
    std::pair before(configuration.state, configuration.tape(0).seen());
    engine->status = engine->run.advance(stepsAtOnce);
    if (engine->run.shownEdge)
      std::tie(engine->lastState, engine->lastRead) = before;
    if (engine->status == rt::Status::Running && std::chrono::steady_clock::now() >= end)
      return true;
  }
  return false;
}

Standing LongRun::standing() const {
  if (!engine)
    return {};
  const rt::Configuration &configuration = engine->run.configuration;
  if (engine->status > rt::Status::OffTape)
    return {.steps = std::to_string(configuration.steps)};
  uint64_t nonblank = 0;
  for (unsigned tape = 0; tape < configuration.program.tapes; ++tape)
    nonblank += configuration.tape(tape).countNonBlank();
  rt::Text state = configuration.stateName();
  return {.hasHalted = true,
          .steps = std::to_string(configuration.steps),
          .status = rt::rowOf(engine->status).name,
          .state = {state.data, state.size},
          .nonblank = std::to_string(nonblank),
          .lastState = engine->lastState,
          .lastRead = engine->lastRead};
}

} // namespace tmc::decide
