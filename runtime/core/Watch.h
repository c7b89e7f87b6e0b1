// Notices that a run never halts, on any tapes. Now and then it has a number of steps taken one by one, and notes the
// state and the symbols of each. If those notes repeat, they will do so for ever provided that, lap after lap, each
// head either comes back to its cell or moves out over blanks.
#pragma once

#include "runtime/engines/Race.h"

namespace tmc::rt {

class Watch {
public:
  /// It looks whenever the time has doubled, for half a percent of it. If `isEager`, also whenever the steps have.
  Watch(Configuration &configuration, bool isEager);
  void restart();

  /// The steps that may be taken unseen, as long as it is not looking.
  uint64_t patience() const { return dueStep > configuration.steps ? dueStep - configuration.steps : unlimited; }
  /// Starts looking if that is due, unless the engine that has the tapes would take too long to give them up.
  void consider(const Race &race);
  bool isLooking() const { return length; }
  void lookAway();

  /// Before and after each step while it is looking. Returns why the run never halts, or null.
  void note(const Edge &edge);
  const char *conclude();

private:
  /// Where a head goes in one lap, relative to where it began.
  struct Lap {
    Point shift;
    Range visited;
  };

  uint32_t *notesOf(uint64_t step) const { return notes.data() + step * width; }
  bool areAlike(uint64_t a, uint64_t b) const;
  Lap replay(unsigned tape, uint64_t period) const;
  bool facesBlanks(unsigned tape, const Lap &lap) const;
  bool movesOverBlanks(unsigned tape, const Lap &lap, uint64_t laps) const;

  Configuration &configuration;
  const Program &program;
  const bool isEager;
  uint64_t dueStep = 0, startTime = 0, dueTime = 0;
  /// The steps of this look, and those noted so far.
  uint64_t length = 0, noted = 0;
  /// For each step: the longest border of the notes up to it, its state, and a symbol for each tape.
  const unsigned width;
  List<uint32_t> notes;
  /// What was written when the look began. That is dear to find, so only a second look knows.
  Range written[mostTapes];
  bool knowsWritten = false;
};

} // namespace tmc::rt
