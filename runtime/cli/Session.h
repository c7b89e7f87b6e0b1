// A run as the command line asks for it. Signals, streaming, keys, traces, samples and progress all happen here,
// between its slices.
#pragma once

#include "runtime/cli/Notes.h"
#include "runtime/io/Feed.h"
#include "runtime/io/Progress.h"
#include "runtime/io/Sampler.h"

namespace tmc::rt {

class Session {
public:
  /// Exits if there is no memory even for blank tapes.
  Session(const Program &program, const Code &code, const Options &options);

  /// Runs to the end, and reports the result. `feed` is null if the whole input is on the tape.
  Status complete(Feed *feed);

  /// Where a stream may leave the cells behind the head. Null if they are needed later.
  Outflow *outflow();

  Run run;
  const Options &options;

private:
  Status runToEnd(Feed *feed);
  void show(const Edge &edge);
  void noteEndless();

  Configuration &configuration;
  Profiler profiler;
  Reporter reporter;
  Progress progress;
  Sampler sampler;
  Notes notes;
  bool hasCheckedEngine = false, hasNotedEndless = false;
};

} // namespace tmc::rt
