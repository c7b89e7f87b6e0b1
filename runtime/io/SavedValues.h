// Reads the JSON values of a saved result as what they should be, and says where one is not.
#pragma once

#include "runtime/support/List.h"

namespace tmc::rt {

/// Why a result is refused.
struct Misfit {
  const char *problem = nullptr;
  /// The part of the result that has it.
  Text place;
  bool isLackOfMemory = false;
};

/// The first misfit is kept. Reading may go on after it, and does no harm.
class SavedValues {
public:
  Misfit misfit;

protected:
  // These return whether all is well so far.
  bool require(bool holds, Text place, const char *problem);
  bool requireMemory(bool isThere, Text place);

  /// The one object that the document holds.
  Text readDocument(Text document);
  /// The inside of a value, or nothing if it is of another kind.
  Text open(Text value, char bracket);
  /// Valid until the next call.
  Text decode(Text string);
  /// `Fields` has a Text for each of its `names`, which is empty if the object lacks it.
  template <class Fields>
  Fields fieldsOf(Text object) {
    Text fields[sizeof(Fields) / sizeof(Text)];
    readFields(object, text(Fields::names), fields);
    return __builtin_bit_cast(Fields, fields);
  }
  // Some tools put large numbers in quotes. A missing one is 0.
  uint64_t readCount(Text number);
  int64_t readPosition(Text number);

  /// What is needed only while reading does not count against the run.
  Memory scratch{0};

private:
  void readFields(Text object, Text names, Text *fields);

  List<char> decoded{scratch};
};

} // namespace tmc::rt
