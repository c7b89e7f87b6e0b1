// The run of a nondeterministic machine: first a search, which leaves the configuration as it is, and then the steps of
// the path that it reports. So whatever watches a run sees that path and nothing else.
//
// Run calls only virtual functions, so that the executables of other machines link nothing from this folder.
#pragma once

#include "runtime/core/Status.h"
#include "runtime/engines/Race.h"
#include "runtime/search/Records.h"

namespace tmc::rt {

class Search : Pinned {
public:
  /// As Run::advance, or as Run::step unless `inBulk`. No budget bounds the search itself: `stepLimit` does.
  virtual Status advance(Race &race, uint64_t budget, bool inBulk, const Edge *&shownEdge);
  /// Ends the run where the search stands, and goes there.
  virtual void interrupt(Race &race);
  /// For a new run.
  virtual void reset();
  /// It lives in storage of the run, and ends by this.
  virtual void destroy() = 0;

  /// Null unless the search is over, and the path goes on.
  const Edge *nextEdge() const {
    if (phase != Phase::Following || !path.size())
      return nullptr;
    return &program[program[program.states][configuration.state].edges][*path[path.size() - 1]];
  }

  uint64_t stepLimit = unlimited;
  /// The different configurations that were reached.
  uint64_t explored = 0;

  static constexpr size_t mostBytes = 2048;

protected:
  explicit Search(Configuration &configuration)
      : configuration(configuration), program(configuration.program), path(configuration.memory, 1) {}
  ~Search() = default;

  /// Starts from the configuration. Like `explore`, it returns Running, or how the search has ended.
  virtual Status begin(uint64_t maxDepth) = 0;
  /// Goes on for a few milliseconds at most.
  virtual Status explore() = 0;
  /// Gives back what memory it can, and fills `path`. False if there is no memory for that.
  virtual bool conclude() = 0;

  Configuration &configuration;
  const Program &program;
  /// From the last step to the first: which of its state's edges each takes.
  Records path;

private:
  void finish(Status status);

  enum class Phase { Fresh, Exploring, Following, Ended } phase = Phase::Fresh;
  Status outcome = Status::Running;
  uint32_t lastState = none;
};

extern "C" SearchFactory tmcSearch;

} // namespace tmc::rt
