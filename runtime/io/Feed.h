// Brings an input file to the tape: whole, or as a stream past a head that never comes back for it.
#pragma once

#include "runtime/core/Input.h"
#include "runtime/core/Status.h"
#include "runtime/io/Outflow.h"
#include "runtime/io/Reader.h"

namespace tmc::rt {

Reader::Format inputFormat(const Program &program, bool isBatch);
/// Lays a whole input on the tape. Exits if it cannot be decoded or does not fit.
void layText(Configuration &configuration, Text characters, unsigned tape);

class Feed {
public:
  /// Loads the whole file, unless it can be streamed and there is an `outflow` for the cells left behind. Here and
  /// later, exits if it cannot be read or decoded.
  Feed(Configuration &configuration, const char *path, Outflow *outflow);

  /// While streaming, reads on if the head is near the end of what is there.
  void advance();
  /// Reads what the machine left unread: it is part of the tape, and a bad file is refused whether it is streamed or
  /// not.
  void finish(Status status);

private:
  bool loadPiece();
  void drain();
  [[noreturn]] void failToDecode();

  Configuration &configuration;
  Outflow *outflow;
  Reader reader;
  Input input;
  bool streaming;
};

} // namespace tmc::rt
