// Notes on standard error about what is probably a mistake in giving the input. They change no result.
#pragma once

#include "runtime/cli/Options.h"

namespace tmc::rt {

class Notes {
public:
  Notes(Configuration &configuration, const Options &options)
      : configuration(configuration), program(configuration.program), options(options) {}

  /// After a run. A batch gets one note at most.
  void check(Status status, bool tookSteps);

private:
  bool isNamed(uint32_t symbol);
  void checkStop(unsigned tape);
  void suggest(Text spelling);
  void checkSources();

  Configuration &configuration;
  const Program &program;
  const Options &options;
  bool hasNotedSymbol = false;
  /// The symbols, modulo 256, that have been found in a rule. A batch does not search for them again.
  bool found[256] = {};
};

} // namespace tmc::rt
