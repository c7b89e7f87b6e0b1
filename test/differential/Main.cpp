// tmc-differential: compiles random machines, and compares their runs with the reference interpreter's.
//
//   tmc-differential --count 10000 --brief    every shape in turn
//   tmc-differential --shape cycles --seed 7  one machine again
//   tmc-differential --count 200000 --in-process   the engines alone, without compiling
#include "ir/Unicode.h"
#include "ir/text/Printer.h"
#include "test/differential/EngineTrial.h"
#include "test/differential/Shapes.h"
#include "test/differential/Traits.h"
#include "test/differential/Trial.h"

#include <fmt/core.h>
#include <llvm/Support/CommandLine.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Program.h>

namespace tmc::differential {
namespace {

namespace cl = llvm::cl;

cl::OptionCategory category("Options");
cl::opt<uint64_t> firstSeed("seed", cl::desc("Of the first machine; the others count up"), cl::init(1),
                            cl::cat(category));
cl::opt<uint64_t> count("count", cl::desc("How many machines"), cl::init(1), cl::cat(category));
cl::opt<std::string> shapeName("shape", cl::desc("Default: each in turn"), cl::cat(category));
cl::opt<std::string> tmc("tmc", cl::desc("The compiler to test"), cl::init("tmc"), cl::cat(category));
cl::opt<std::string> cpu("cpu", cl::desc("Default: each in turn that this machine can run"), cl::cat(category));
cl::opt<std::string> target("target", cl::desc("Passed to tmc"), cl::cat(category));
cl::opt<std::string> runner("runner", cl::desc("Runs the executables, as qemu-aarch64 does"), cl::cat(category));
cl::opt<bool> brief("brief", cl::desc("One build and a dozen short runs for each machine"), cl::cat(category));
cl::opt<bool> resume("resume", cl::desc("Stop runs at random, and resume them at another -O"), cl::cat(category));
cl::opt<bool> inProcess("in-process", cl::desc("Compile nothing, and test the runtime's engines"), cl::cat(category));
cl::opt<uint64_t> steps("steps", cl::desc("In process: the length of most runs"), cl::init(6000), cl::cat(category));
cl::opt<std::string> engine("engine", cl::desc("In process: the one engine to dwell on"), cl::cat(category));
cl::opt<bool> show("show", cl::desc("Print each machine and its inputs, and run nothing"), cl::cat(category));

struct Tally {
  void add(size_t comparedRuns, const std::set<std::string> &fastPaths) {
    ++machines;
    runs += comparedRuns;
    for (const std::string &name : fastPaths)
      ++traits["with steps by " + name];
  }

  size_t machines = 0, runs = 0;
  std::map<std::string, size_t> traits;
};

std::string chooseCpu(uint64_t seed) {
  if (!cpu.empty() || !target.empty())
    return cpu;
  std::vector<std::string> names{"native"};
#ifdef __x86_64__
  names.emplace_back("x86-64");
  if (__builtin_cpu_supports("x86-64-v2"))
    names.emplace_back("x86-64-v2");
  if (__builtin_cpu_supports("x86-64-v3"))
    names.emplace_back("x86-64-v3");
  if (__builtin_cpu_supports("x86-64-v4"))
    names.emplace_back("x86-64-v4");
#endif
  // Shifted in each round of the shapes, so that every shape meets every processor.
  return names[(seed % shapes().size() + seed / shapes().size()) % names.size()];
}

std::string findProgram(const std::string &name) {
  if (name.empty())
    return name;
  llvm::ErrorOr<std::string> path = llvm::sys::findProgramByName(name);
  return path ? *path : name;
}

Sketch generate(const Shape &shape, uint64_t seed) {
  Sketch sketch(seed);
  shape.generate(sketch);
  sketch.varyInputFormat();
  return sketch;
}

void showMachine(const Sketch &sketch) {
  fmt::print("{}", ir::print(sketch.machine));
  for (const std::u32string &input : sketch.inputs)
    fmt::print(stderr, "input: {}\n", ir::encodeUtf8(input));
}

bool testEngines(const Shape &shape, uint64_t seed, Tally &tally) {
  Sketch sketch = generate(shape, seed);
  EngineTrial trial(sketch, std::max<uint64_t>(steps, 1), engine);
  try {
    trial.run();
  } catch (const std::runtime_error &failure) {
    fmt::print(stderr, "FAILED: --in-process --shape {} --seed {}\n  {}\n", shape.name, seed, failure.what());
    return false;
  }
  tally.add(trial.comparedRuns, trial.fastPaths);
  return true;
}

bool testExecutables(const Shape &shape, uint64_t seed, Tally &tally) {
  llvm::SmallString<64> folder;
  if (std::error_code error = llvm::sys::fs::createUniqueDirectory("tmc-differential", folder)) {
    fmt::print(stderr, "cannot make a temporary folder: {}\n", error.message());
    return false;
  }
  Sketch sketch = generate(shape, seed);
  Trial trial(sketch, {findProgram(tmc), chooseCpu(seed), target, findProgram(runner)}, folder.c_str());
  try {
    resume ? trial.runResumed() : brief ? trial.runBriefly() : trial.run();
  } catch (const std::runtime_error &failure) {
    fmt::print(stderr, "FAILED: --shape {} --seed {} --cpu={}, kept in {}\n  {}\n", shape.name, seed, chooseCpu(seed),
               folder.c_str(), failure.what());
    return false;
  }
  tally.add(trial.comparedRuns, trial.fastPaths);
  for (const std::string &trait : findTraits(sketch, trial.optimised))
    ++tally.traits[trait];
  return !llvm::sys::fs::remove_directories(folder);
}

/// False if the generator mostly missed its shape.
bool report(const Shape &shape, Tally &tally) {
  fmt::print("{}: {} machines agree in {} runs\n", shape.name, tally.machines, tally.runs);
  for (const auto &[trait, machines] : tally.traits)
    fmt::print("{:7} {}\n", machines, trait);
  // A few machines may all miss it by chance.
  constexpr size_t fairSample = 10;
  auto isShown = [&](const std::string &trait, size_t oneIn) {
    bool holds = tally.machines < fairSample || oneIn * tally.traits[trait] >= tally.machines;
    if (!holds)
      fmt::print(stderr, "FAILED: fewer than one in {} machines of shape {} show '{}'\n", oneIn, shape.name, trait);
    return holds;
  };
  if (inProcess)
    return !shape.engine || (!engine.empty() && engine != shape.engine) ||
           isShown(std::string("with steps by ") + shape.engine, 4);
  if (resume)
    return isShown(shape.trait, 2);
  // A brief trial may not build at -O2, and gives each run to one engine at random.
  return isShown(shape.trait, 2) && isShown(std::string("with steps by ") + shape.fastPath, brief ? 8 : 4);
}

int testAll() {
  std::vector<const Shape *> chosen;
  for (const Shape &shape : shapes())
    if (shapeName.empty() ? !inProcess || shape.engine : shapeName == shape.name)
      chosen.push_back(&shape);
  if (chosen.empty()) {
    fmt::print(stderr, "unknown shape '{}'; the shapes are:\n", shapeName.getValue());
    for (const Shape &shape : shapes())
      fmt::print(stderr, "  {}\n", shape.name);
    return 2;
  }
  std::map<const Shape *, Tally> tallies;
  bool passed = true;
  for (uint64_t seed = firstSeed; seed - firstSeed < count; ++seed) {
    const Shape *shape = chosen[seed % chosen.size()];
    if (show)
      showMachine(generate(*shape, seed));
    else
      passed &= (inProcess ? testEngines : testExecutables)(*shape, seed, tallies[shape]);
  }
  for (auto &[shape, tally] : tallies)
    passed &= report(*shape, tally);
  return passed ? 0 : 1;
}

} // namespace
} // namespace tmc::differential

int main(int argc, char **argv) {
  llvm::cl::HideUnrelatedOptions(tmc::differential::category);
  llvm::cl::ParseCommandLineOptions(argc, argv, "Compares tmc's executables with the reference interpreter\n");
  return tmc::differential::testAll();
}
