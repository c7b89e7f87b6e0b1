#include "runtime/Batch.h"

namespace tmc::rt {
namespace {

class LineLoader {
public:
  LineLoader(Configuration &configuration, const char *path)
      : reader(path, inputFormat(configuration.program, true)), input(configuration) {}

  bool hasLine() {
    // The LF of a CRLF is looked for only now, so that a result is not held up by waiting for it.
    if (Text piece = reader.peek(); afterCarriageReturn && piece.size && piece[0] == '\n')
      reader.consume(1);
    afterCarriageReturn = false;
    return reader.peek().size;
  }

  /// Consumes the whole line, and returns whether it is on the tape.
  bool load() {
    input.begin(0);
    badOffset = unlimited;
    for (Text piece = reader.peek(); piece.size; piece = reader.peek()) {
      size_t length = 0;
      while (length < piece.size && piece[length] != '\n' && piece[length] != '\r')
        ++length;
      size_t used = isGood() ? input.append(piece.first(length)) : length;
      reader.consume(used);
      if (used < length && !input.isOutOfMemory())
        badOffset = reader.offset();
      reader.consume(length - used);
      if (length < piece.size) {
        afterCarriageReturn = piece[length] == '\r';
        reader.consume(1);
        break;
      }
    }
    input.end();
    return isGood();
  }

  void describeFault() const {
    if (badOffset == unlimited)
      out << "the input does not fit in memory";
    else
      out << "not valid " << reader.encodingName() << " at byte offset " << badOffset;
  }

private:
  bool isGood() const { return badOffset == unlimited && !input.isOutOfMemory(); }

  Reader reader;
  Input input;
  uint64_t badOffset = unlimited;
  bool afterCarriageReturn = false;
};

} // namespace

int runBatch(Configuration &configuration, const Options &options, Runner &runner, Reporter &reporter) {
  LineLoader loader(configuration, options.batchFile);
  uint64_t badLines = 0;
  for (uint64_t line = 1; !sys::caughtSignal() && loader.hasLine(); ++line) {
    if (loader.load()) {
      reporter.report(runner.run(nullptr));
    } else {
      ++badLines;
      out << (options.json ? R"({"status":"error","line":)" : "error\tline ") << line
          << (options.json ? R"(,"message":")" : ": ");
      loader.describeFault();
      out << (options.json ? "\"}\n" : "\n");
    }
    configuration.reset();
  }
  if (sys::caughtSignal())
    return exitCodeOf(Status::Interrupted);
  if (badLines)
    fail(badLines, badLines == 1 ? " line" : " lines", " of the batch could not be run");
  return 0;
}

} // namespace tmc::rt
