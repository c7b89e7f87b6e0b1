// Takes each step from the machine's description, with every check. It applies to any machine and needs no memory.
#include "runtime/engines/Engine.h"

namespace tmc::rt {
namespace {

class CarefulEngine final : public Engine {
public:
  using Engine::Engine;

  uint64_t advance(uint64_t budget) override {
    // No more than a stream keeps ahead of the head.
    constexpr uint64_t mostStepsAtOnce = 1024;
    uint64_t taken = 0;
    for (; taken < min(budget, mostStepsAtOnce) && !configuration.isOffTape(); ++taken) {
      const Edge *edge = configuration.nextEdge();
      if (!edge || edge->prints || !take(*edge))
        break;
    }
    return taken;
  }
};

} // namespace

TMC_DEFINE_ENGINE(tmcCarefulEngine, CarefulEngine)

} // namespace tmc::rt
