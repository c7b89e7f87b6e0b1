#include "runtime/cli/Resume.h"

#include "runtime/cli/Main.h"
#include "runtime/io/Json.h"
#include "runtime/io/Reader.h"
#include "runtime/io/SavedResult.h"
#include "runtime/io/Writer.h"
#include "runtime/support/Utf8.h"

namespace tmc::rt {
namespace {

[[noreturn]] void refuse(const char *name, Text result, Misfit misfit) {
  uint64_t line = 1, column = 1;
  for (char byte : result.first(misfit.place.data - result.data)) {
    line += byte == '\n';
    column = byte == '\n' ? 1 : column + !isContinuation(byte);
  }
  constexpr size_t longestExcerpt = 40;
  Text excerpt = misfit.place.first(min(misfit.place.size, longestExcerpt));
  excerpt = excerpt.first(min(find(excerpt, '\n'), countDecodable(excerpt)));
  err << Escaped{text(name)} << ':' << line << ':' << column << ": ";
  complain() << misfit.problem << ' ' << Escaped{excerpt}
             << (!misfit.place.size                 ? "the end\n"
                 : excerpt.size < misfit.place.size ? "...\n"
                                                    : "\n");
  finish(misfit.isLackOfMemory ? exitCodeOf(Status::MemoryLimit) : exitError);
}

} // namespace

void resume(Run &run, const char *path, bool mayCompress) {
  Reader reader(path, {.dropsFinalNewline = true});
  Memory scratch(0);
  Pages pages(scratch);
  size_t size = 0;
  for (Text piece = reader.peek(); piece.size; piece = reader.peek()) {
    // A file is paid for at once, unless its start shows that it is no result. Then that start is all that is needed.
    Text start = piece;
    json::skipSpace(start);
    bool isOther = !size && start.size && start[0] != '{';
    uint64_t expected = max<int64_t>(isOther ? 0 : reader.sizeHint(), 0);
    if (size + piece.size > pages.size() && !pages.grow(max<uint64_t>(expected, size + size / 8 + piece.size)))
      failForLackOfMemory("memory-limit: the result does not fit in memory");
    __builtin_memcpy(pages.data() + size, piece.data, piece.size);
    size += piece.size;
    if (isOther)
      break;
    reader.consume(piece.size);
  }
  if (sys::caughtSignal())
    finish(exitCodeOf(Status::Interrupted));
  Text result{pages.data<char>(), size};
  if (Misfit misfit = restore(run, result, mayCompress); misfit.problem)
    refuse(reader.name(), result, misfit);
}

} // namespace tmc::rt
