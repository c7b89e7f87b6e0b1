#include "runtime/cli/Batch.h"

#include "runtime/cli/Main.h"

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
    return isGood() && !input.firstRefused();
  }

  void describeFault() const {
    if (isGood())
      out << "character " << input.firstRefused() << " is no symbol of this machine";
    else if (badOffset == unlimited)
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

int runBatch(Session &session) {
  const Options &options = session.options;
  LineLoader loader(session.run.configuration, options.batchFile);
  uint64_t badLines = 0;
  for (uint64_t line = 1; !sys::caughtSignal() && loader.hasLine(); ++line) {
    if (loader.load()) {
      session.complete(nullptr);
    } else {
      ++badLines;
      printBadLine(line, options.report.json, [&] { loader.describeFault(); });
    }
    session.run.reset();
  }
  if (sys::caughtSignal())
    return exitCodeOf(Status::Interrupted);
  if (badLines)
    fail(badLines, badLines == 1 ? " line" : " lines", " of the batch could not be run");
  return 0;
}

} // namespace tmc::rt
