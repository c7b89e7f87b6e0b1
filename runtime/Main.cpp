// An executable from its command line to its exit code.
#include "runtime/Batch.h"
#include "runtime/Cpu.h"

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
  finish(exitUsage);
}

void loadText(Configuration &configuration, Text characters) {
  Input input(configuration);
  input.begin(characters.size);
  size_t used = input.append(characters);
  input.end();
  if (input.isOutOfMemory())
    failForLackOfMemory();
  if (used < characters.size)
    fail("the input is not valid UTF-8 at byte offset ", uint64_t{used});
}

int runAsAsked(const Program &program, const Code &code, const Options &options) {
  Configuration configuration(program, options.maxMemory);
  Runner runner(configuration, code, options);
  Reporter reporter(configuration, options);
  if (options.batchFile)
    return runBatch(configuration, options, runner, reporter);

  Status status = Status::Halt;
  if (options.inputFile) {
    Feed feed(configuration, options);
    status = runner.run(&feed);
  } else {
    loadText(configuration, options.input ? text(options.input) : program[program.ownInput]);
    status = runner.run(nullptr);
  }
  reporter.report(status);
  return exitCodeOf(status);
}

} // namespace

int runProgram(const Program &program, const Code &code, View<const char *> arguments) {
  sys::catchSignals();
  Options options = parseOptions(program, arguments);
  checkProcessor(program);
  int exitCode = runAsAsked(program, code, options);
  out.flush();
  err.flush();
  return exitCode;
}

} // namespace tmc::rt
