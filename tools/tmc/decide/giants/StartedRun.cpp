#include "tools/tmc/decide/giants/StartedRun.h"

#include "ir/Unicode.h"
#include "runtime/core/Input.h"

namespace tmc::decide {
namespace {

/// Each thread has a run of its own.
constexpr uint64_t mostMemory = uint64_t{1} << 30;

} // namespace

StartedRun::StartedRun(codegen::Image built, const rt::RunSettings &settings)
    : image(std::move(built)), run(image.program(), rt::allEngines(), settings) {}

std::unique_ptr<StartedRun> StartedRun::create(const ir::Machine &machine, std::u32string_view input,
                                               rt::RunSettings settings) {
  settings.maxMemory = mostMemory;
  auto image = llvm::expectedToOptional(codegen::Image::build(machine, {.racesEngines = true}));
  if (!image)
    return nullptr;
  auto started = std::make_unique<StartedRun>(std::move(*image), settings);
  if (!started->run.configuration.isOpen())
    return nullptr;
  std::string text = ir::encodeUtf8(std::u32string(input));
  rt::Input tape(started->run.configuration);
  return tape.lay({text.data(), text.size()}) == text.size() && !tape.isOutOfMemory() ? std::move(started) : nullptr;
}

} // namespace tmc::decide
