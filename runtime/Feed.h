// Brings an input file to the tape: whole, or as a stream past a head that never comes back for it.
#pragma once

#include "runtime/Input.h"
#include "runtime/Options.h"
#include "runtime/Reader.h"

namespace tmc::rt {

Reader::Format inputFormat(const Program &program, bool isBatch);
[[noreturn]] void failForLackOfMemory();

class Feed {
public:
  /// Loads the whole file unless it can be streamed. Here and later, exits if it cannot be read or decoded.
  Feed(Configuration &configuration, const Options &options);

  bool isStreaming() const { return streaming; }
  /// While streaming: reads on if the head is near the end of what is there, and returns the cells ahead of it.
  uint64_t advance();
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
