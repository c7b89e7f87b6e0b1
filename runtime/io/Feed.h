// Brings an input file to the tape: whole, or as a stream past a head that never comes back for it.
#pragma once

#include "runtime/core/Input.h"
#include "runtime/core/Status.h"
#include "runtime/io/Reader.h"

namespace tmc::rt {

Reader::Format inputFormat(const Program &program, bool isBatch);
/// Lays a whole input on the tape. Exits if it cannot be decoded or does not fit.
void layText(Configuration &configuration, Text characters, unsigned tape);

class Feed {
public:
  /// Loads the whole file, unless it can be streamed and nobody `needsOldCells`. Here and later, exits if it cannot be
  /// read or decoded.
  Feed(Configuration &configuration, const char *path, bool needsOldCells);

  /// While streaming, reads on if the head is near the end of what is there.
  void advance();
  /// Checks what the machine left unread, so that a bad file is refused whether it is streamed or not.
  void finish(Status status);

private:
  bool loadPiece();
  [[noreturn]] void failToDecode();

  Configuration &configuration;
  Reader reader;
  Input input;
  bool streaming;
};

} // namespace tmc::rt
