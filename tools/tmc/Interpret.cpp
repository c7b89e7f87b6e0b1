#include "tools/tmc/Interpret.h"

#include "codegen/image/Image.h"
#include "ir/Interpreter.h"
#include "runtime/cli/Main.h"
#include "runtime/engines/Engine.h"
#include "tools/tmc/Execute.h"
#include "tools/tmc/Program.h"
#include "tools/tmc/ReferenceSearch.h"

namespace tmc {
namespace {

struct InterpretedCode : rt::Code {
  ir::Interpreter *interpreter;
};

/// The interpreter is shown only the cells under the heads, so that limits on memory mean what they do in executables.
class ReferenceEngine final : public rt::Engine {
public:
  using Engine::Engine;

  uint64_t advance(uint64_t) override { return 0; }

  bool take(const rt::Edge &) override {
    ir::Interpreter &reference = *static_cast<const InterpretedCode &>(workshop.code).interpreter;
    reference.state = configuration.state;
    llvm::SmallVector<ir::Position> origins;
    for (auto [index, tape] : llvm::enumerate(reference.tapes)) {
      rt::Point head = configuration.tape(index).headPoint();
      tape = {origins.emplace_back(head.at, head.at + program.dimensions), {}};
      tape.set(tape.head, configuration.tape(index).seen());
    }
    reference.step();

    rt::Effect effect{reference.state};
    int32_t moves[rt::mostTapes][rt::mostDimensions];
    for (auto [index, tape] : llvm::enumerate(reference.tapes)) {
      effect.written[index] = tape.at(origins[index]);
      std::ranges::transform(tape.head, origins[index], moves[index], std::minus());
      effect.moves[index] = moves[index];
    }
    return configuration.apply(effect);
  }
};

} // namespace

int interpret(const ir::Machine &machine, const std::vector<std::string> &arguments) {
  llvm::Expected<codegen::Image> image = codegen::Image::build(machine, {});
  if (!image)
    return reportError(llvm::toString(image.takeError()));
  std::vector<const char *> pointers = pointersTo(arguments);
  if (machine.isNondeterministic())
    return rt::runProgram(image->program(), codeWithReferenceSearch(machine), {pointers.data(), pointers.size()});
  ir::Interpreter interpreter(machine, {});
  InterpretedCode code{{}, &interpreter};
  code.engines[rt::carefulEngine] = [](rt::Workshop &workshop, void *storage) -> rt::Engine * {
    return new (storage) ReferenceEngine(workshop);
  };
  return rt::runProgram(image->program(), code, {pointers.data(), pointers.size()});
}

} // namespace tmc
