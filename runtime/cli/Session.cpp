#include "runtime/cli/Session.h"

#include "runtime/io/Trace.h"

namespace tmc::rt {

Session::Session(const Program &program, const Code &code, const Options &options)
    : run(program, code, options.run), options(options), configuration(run.configuration), profiler(run, code),
      reporter(run, profiler, options.report),
      progress(!options.report.quiet && !options.watchesEachStep() && !options.batchFile),
      sampler(configuration, options.sampleDensity, options.sampleFrom), notes(configuration, options) {
  if (!configuration.isOpen())
    failForLackOfMemory("there is not enough memory for a blank tape");
  run.limitSearch(options.maxSteps);
}

Outflow *Session::outflow() {
  bool needsOldCells = options.watchesEachStep() || options.sampleDensity || options.head || reporter.shortensTapes();
  return needsOldCells ? nullptr : &reporter.outflow;
}

void Session::show(const Edge &edge) {
  if (options.trace) {
    traceStep(configuration);
  } else if (edge.prints && !options.report.quiet) {
    progress.erase();
    printConfiguration(configuration);
  }
  if (edge.breakpoint && options.breakpoints)
    pauseAtBreakpoint(configuration);
}

void Session::noteEndless() {
  if (hasNotedEndless || options.report.quiet || options.run.stopsLoops)
    return;
  hasNotedEndless = true;
  progress.erase();
  (err << "note: this run never halts: " << run.race.endless() << "; --stop-loops would end it\n").flush();
}

Status Session::runToEnd(Feed *feed) {
  for (Text keys = options.keys;;) {
    if (feed)
      feed->advance();
    if (sys::caughtSignal() && !configuration.isOffTape()) {
      run.interrupt();
      return Status::Interrupted;
    }
    progress.update(run);
    // A run that is resumed may be past its limit.
    uint64_t budget = max(min(options.maxSteps, sampler.update()), configuration.steps) - configuration.steps;
    Status status = options.report.profile      ? profiler.advance(budget, !options.watchesEachStep())
                    : options.watchesEachStep() ? run.step(budget)
                                                : run.advance(budget);
    if (run.shownEdge)
      show(*run.shownEdge);
    if (run.race.endless())
      noteEndless();
    if (status <= Status::NoRule && keys.size)
      configuration.state = findKey(configuration.program, takeField(keys, ','))->state;
    else if (status != Status::Running)
      return status;
  }
}

Status Session::complete(Feed *feed) {
  if (options.head && !Input(configuration).placeHead(options.headCell))
    failForLackOfMemory("memory-limit: the tape up to --head does not fit in memory");
  if (options.run.engine.size && !hasCheckedEngine && !options.report.quiet && !run.race.canUseChoice())
    err << "warning: the engine " << options.run.engine << " does not apply here, so others take the steps\n";
  hasCheckedEngine = true;
  if (options.report.profile && !profiler.start())
    failForLackOfMemory("there is not enough memory for the profile");
  uint64_t firstStep = configuration.steps;
  Status status = runToEnd(feed);
  progress.erase();
  if (feed)
    feed->finish(status);
  sampler.finish();
  reporter.report(status);
  notes.check(status, configuration.steps > firstStep);
  return status;
}

} // namespace tmc::rt
