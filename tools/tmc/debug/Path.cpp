#include "tools/tmc/debug/Path.h"

#include "codegen/image/Image.h"
#include "runtime/core/Input.h"
#include "runtime/core/Run.h"
#include "tools/tmc/Program.h"

#include <fmt/core.h>

namespace tmc::debug {
namespace {

/// A search without an end should soon hand over to the prompt.
constexpr uint64_t mostSearchBytes = 512 * rt::mebibyte;

/// No rule tells one unnamed symbol from another, and none can move them, so one stands for all.
bool copyTapes(const ir::Machine &machine, const ir::Interpreter &start, rt::Configuration &configuration) {
  auto pointOf = [](const ir::Position &position) {
    rt::Point point;
    llvm::copy(position, point.at);
    return point;
  };
  for (auto [index, tape] : llvm::enumerate(start.tapes)) {
    for (const auto &[position, symbol] : tape.cells) {
      uint8_t *cell = configuration.flatTape(index).claim(pointOf(position));
      if (!cell)
        return false;
      rt::storeCell(cell, configuration.program.cellBytes, std::min(symbol, machine.unnamedSymbol()));
    }
    if (!rt::Input(configuration, index).placeHead(pointOf(tape.head)))
      return false;
  }
  return true;
}

} // namespace

std::optional<Path> findPath(const ir::Machine &machine, const ir::Interpreter &start, uint64_t stepLimit) {
  llvm::Expected<codegen::Image> image = codegen::Image::build(machine, {});
  if (!image) {
    reportError(llvm::toString(image.takeError()));
    return std::nullopt;
  }
  const rt::Program &program = image->program();
  rt::Run run(program, rt::allEngines(), {.maxMemory = mostSearchBytes});
  if (!run.configuration.isOpen() || !copyTapes(machine, start, run.configuration)) {
    reportError("the tapes do not fit in the memory of the debugger's search");
    return std::nullopt;
  }
  run.limitSearch(stepLimit);

  Path path;
  rt::Status status = rt::Status::Running;
  while (status == rt::Status::Running) {
    const rt::Edge *edges = program[program[program.states][run.configuration.state].edges].data;
    status = run.step(rt::unlimited);
    if (run.shownEdge)
      path.edges.push_back(run.shownEdge - edges);
  }
  std::string_view finding = status == static_cast<rt::Status>(program.goal) ? "a shortest such path"
                             : status == rt::Status::Reject                  ? "a longest path"
                                                                             : "as deep as the search went";
  path.ending =
      fmt::format("{}: this is {}; configurations explored: {}", rt::rowOf(status).name, finding, run.explored());
  return path;
}

} // namespace tmc::debug
