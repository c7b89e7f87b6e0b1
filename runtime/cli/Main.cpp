#include "runtime/cli/Main.h"

#include "runtime/cli/Batch.h"
#include "runtime/cli/Resume.h"
#include "runtime/platform/Cpu.h"

namespace tmc::rt {
namespace {

void checkProcessor(const Program &program) {
  uint32_t missing = program.requiredFeatures ? program.requiredFeatures & ~availableFeatures() : 0;
  if (!missing)
    return;
  complain() << "this processor lacks instructions that the machine was built for:";
  for (; missing; missing &= missing - 1)
    err << ' ' << cpuFeatures[__builtin_ctz(missing)];
  err << "; build it again with --cpu x86-64\n";
  finish(exitError);
}

int runAsAsked(Session &session) {
  const Options &options = session.options;
  Configuration &configuration = session.run.configuration;
  if (options.batchFile)
    return runBatch(session);
  if (options.inputFile) {
    Feed feed(configuration, options.inputFile, session.outflow());
    return exitCodeOf(session.complete(&feed));
  }
  if (options.resumeFile)
    resume(session.run, options.resumeFile, /*mayCompress=*/!options.report.profile);
  else if (!options.inputCount)
    layText(configuration, configuration.program[configuration.program.ownInput], 0);
  for (unsigned tape = 0; tape < options.inputCount; ++tape)
    layText(configuration, text(options.inputs[tape]), tape);
  return exitCodeOf(session.complete(nullptr));
}

} // namespace

int exitCodeOf(Status status) {
  return rowOf(status).exitCode + (status == Status::Interrupted ? sys::caughtSignal() : 0);
}

int runProgram(const Program &program, const Code &code, View<const char *> arguments) {
  sys::catchSignals();
  Options options = parseOptions(program, arguments);
  checkProcessor(program);
  Session session(program, code, options);
  int exitCode = runAsAsked(session);
  out.flush();
  err.flush();
  return exitCode;
}

} // namespace tmc::rt
