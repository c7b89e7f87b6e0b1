// Runs the code that was generated for the machine.
#include "runtime/engines/Leaps.h"

namespace tmc::rt {
namespace {

class CodeEngine final : public Engine {
public:
  using Engine::Engine;

  uint64_t advance(uint64_t budget) override {
    return runInRoom(budget, [&](Registers &registers, uint64_t allowed) {
      return leaps.run(workshop, registers, allowed, [&](uint64_t steps, uint64_t pauseAt) {
        return workshop.code.step(&registers, steps, pauseAt);
      });
    });
  }

private:
  Leaps leaps;
};

} // namespace

TMC_DEFINE_ENGINE(tmcCodeEngine, CodeEngine)

} // namespace tmc::rt
