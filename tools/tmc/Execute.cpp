#include "tools/tmc/Execute.h"

#include "codegen/image/Image.h"
#include "ir/Interpreter.h"
#include "ir/Posix.h"
#include "runtime/Basics.h"
#include "tools/tmc/CommandLine.h"

#include <llvm/Support/Errno.h>
#include <llvm/Support/raw_ostream.h>

#include <unistd.h>

namespace tmc {
namespace {

std::vector<const char *> pointersTo(const std::vector<std::string> &arguments) {
  std::vector<const char *> pointers;
  pointers.reserve(arguments.size() + 1);
  for (const std::string &argument : arguments)
    pointers.push_back(argument.c_str());
  return pointers;
}

/// rt::Code has room for functions only.
const ir::Machine *interpreted;
unsigned cellBytes;

/// False if the step needs the runtime.
bool takeStep(rt::Registers &registers) {
  const ir::Machine &machine = *interpreted;
  llvm::SmallVector<ir::Symbol> seen;
  llvm::SmallVector<uint8_t *> next;
  for (unsigned tape = 0; tape < machine.tapes; ++tape)
    seen.push_back(rt::loadCell(registers.heads[tape], cellBytes));
  const ir::Edge *edge = ir::selectEdge(machine.states[registers.state], seen);
  if (!edge || edge->prints)
    return false;
  for (auto [tape, action] : llvm::enumerate(edge->actions)) {
    uint8_t *head = registers.heads[tape];
    next.push_back(machine.dimensions > 1 ? rt::tmcLeaveTile(registers.plane, head, action.move.data(), rt::noSide)
                                          : head + action.move[0] * static_cast<int>(cellBytes));
    if (!next.back() || (machine.wall && next.back() < registers.walls[tape]))
      return false;
  }
  for (auto [tape, action] : llvm::enumerate(edge->actions))
    rt::storeCell(std::exchange(registers.heads[tape], next[tape]), cellBytes, action.written(seen[tape]));
  registers.state = edge->target;
  return true;
}

uint64_t takeSteps(rt::Registers *registers, uint64_t left, uint64_t pauseAt) {
  while (left > pauseAt && takeStep(*registers))
    --left;
  return left;
}

} // namespace

int execute(std::string_view executable, const std::vector<std::string> &arguments) {
  llvm::ErrorOr<int> file = posix::createMemoryFile(executable, /*isExecutable=*/true);
  if (file) {
    std::vector<const char *> pointers = pointersTo(arguments);
    pointers.push_back(nullptr);
    fexecve(*file, const_cast<char *const *>(pointers.data()), environ);
  }
  return reportError("cannot run the machine here: " + (file ? llvm::sys::StrError() : file.getError().message()));
}

int interpret(const ir::Machine &machine, const std::vector<std::string> &arguments) {
  llvm::Expected<std::string> image = codegen::buildImage(machine, {});
  if (!image)
    return reportError(llvm::toString(image.takeError()));
  const auto &program = *reinterpret_cast<const rt::Program *>(image->data());
  interpreted = &machine;
  cellBytes = program.cellBytes;
  std::vector<const char *> pointers = pointersTo(arguments);
  return rt::runProgram(program, {.step = takeSteps}, {pointers.data(), pointers.size()});
}

} // namespace tmc
