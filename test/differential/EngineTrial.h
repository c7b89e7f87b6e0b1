// Compares the runtime's engines with the reference interpreter on one machine, in this process. It compiles nothing.
#pragma once

#include "codegen/image/Image.h"
#include "test/differential/Sketch.h"
#include "test/differential/Snapshot.h"

#include <set>

namespace tmc::differential {

class EngineTrial {
public:
  /// Most runs take up to `steps` steps, and a few many more. With an `engine`, no other is run alone.
  EngineTrial(Sketch &sketch, uint64_t steps, std::string engine);

  /// Throws a std::runtime_error that describes the first difference.
  void run();

  size_t comparedRuns = 0;
  /// The engines that took a good share of the steps of some run.
  std::set<std::string> fastPaths;

private:
  /// The engines that take turns, a slice each. The empty name is the race.
  using Team = std::vector<std::string>;

  /// A run, and how often it has stopped to print.
  struct Runner {
    rt::Run run;
    uint64_t prints = 0;

    rt::Status count(rt::Status status) {
      prints += run.shownEdge && run.shownEdge->prints;
      return status;
    }
    Snapshot snapshot(rt::Status status) { return {run.configuration, status, prints}; }
  };

  bool start(Runner &runner) const;
  rt::Status advance(Runner &runner, const Team &team, uint64_t stop);
  /// The table stands in for the interpreter, with which it has agreed on its first steps, for the rest of a run.
  const Snapshot &expectedAt(uint64_t steps);
  void chooseStops(uint64_t most);
  void checkWitness(const std::u32string &characters);
  void compare(Runner &runner, const Team &team);
  void compareWithLittleMemory(const Team &team);

  Sketch &sketch;
  Random &random;
  uint64_t usualSteps;
  std::string onlyEngine;
  codegen::Image image;
  /// Serves every trial but those with little memory, since mapping tapes costs more than a run does.
  Runner roomy;

  std::string input;
  /// Whether `roomy` is at a configuration that the table alone has reached.
  bool isWitness = false;
  std::set<uint64_t> stops;
  std::map<uint64_t, Snapshot> expected;
};

} // namespace tmc::differential
