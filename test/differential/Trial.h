// Compares every way of running one machine with the reference interpreter.
#pragma once

#include "test/differential/Reference.h"
#include "test/differential/Sketch.h"

#include <set>

namespace tmc::differential {

struct Toolchain {
  std::string tmc, cpu, target;
  /// The program that runs the executables, if they are not for this machine.
  std::string runner;
};

class Trial {
public:
  /// Its files go to `folder`.
  Trial(Sketch &sketch, Toolchain toolchain, std::string folder)
      : sketch(sketch), machine(sketch.machine), toolchain(std::move(toolchain)), folder(std::move(folder)) {}

  /// Throws a std::runtime_error that describes the first difference.
  void run();
  /// The same with one build, mostly at -O2, and short runs on one engine each.
  void runBriefly();
  /// The same with two builds, each of which resumes the runs that the other has stopped.
  void runResumed();

  ir::Machine optimised;
  size_t comparedRuns = 0;
  /// The engines and kernels that `--stats` has shown to take steps.
  std::set<std::string> fastPaths;

private:
  using Command = std::vector<std::string>;

  void checkPasses();
  void build(llvm::ArrayRef<int> levels);
  std::set<uint64_t> chooseLimits(const std::u32string &input, uint64_t most);
  void compareRuns(const std::u32string &input, uint64_t most);
  void compareBatch();
  void compareLongRuns();
  void compareAtMemoryLimit();
  void shareNames();
  void compareResumed(const std::u32string &input, uint64_t most, int firstLevel, int secondLevel);
  void compareProfile(const std::u32string &input, uint64_t most, int level);
  void compareFilters(const std::u32string &input, uint64_t most, int otherLevel);

  Command executable(int level) const;
  /// Returns the output, which includes standard error but not what `--stats` adds, and the exit code.
  std::pair<std::string, int> execute(const Command &command);
  std::string takeStatistics(llvm::StringRef output, bool addsUp);
  void expect(Command command, const Command &arguments, const std::string &output, int exitCode);
  std::string write(const std::string &name, const std::string &content) const;

  Sketch &sketch;
  const ir::Machine &machine;
  Toolchain toolchain;
  std::string folder, source;
};

} // namespace tmc::differential
