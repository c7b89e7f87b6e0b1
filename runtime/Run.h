// Runs a configuration to its end. Limits, tape growth, signals, tracing and progress all happen here, between calls
// of an engine.
#pragma once

#include "runtime/Feed.h"
#include "runtime/Sampler.h"
#include "runtime/Trace.h"
#include "runtime/engines/Engines.h"

namespace tmc::rt {

class Runner {
public:
  Runner(Configuration &configuration, const Code &code, const Options &options);

  /// `feed` is null if the whole input is on the tape.
  Status run(Feed *feed);

private:
  Status runToEnd(Feed *feed);
  uint64_t makeRoom(Feed *feed);
  void show(const Edge &edge);

  Configuration &configuration;
  const Program &program;
  const Options &options;
  Engines engines;
  Progress progress;
  Sampler sampler;
};

} // namespace tmc::rt
