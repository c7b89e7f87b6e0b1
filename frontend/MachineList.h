// Streams a list of busy beavers in constant memory, without building a machine for each.
#pragma once

#include "frontend/Translate.h"

namespace tmc::frontend {

struct ListEntry {
  /// In the standard spelling, `1RB1LB_1LA---`. Empty if the line is bad.
  std::string machine;
  std::string line;
  uint64_t lineNumber = 0;
  /// `MachineList::load` has something to say about the line, such as why it is bad.
  bool needsLoading = false;
};

class MachineList {
public:
  /// `file` is as for `frontend::load`, in any dialect. Reads just enough to tell whether it is a list.
  MachineList(const std::string &file, Options options, llvm::raw_ostream &errors);

  /// Whether the dialect is bb. If not, only `loadWhole` is of use.
  bool isList() const { return isBb; }
  /// False if it is known to hold no more than one machine, or `--select` picks one.
  bool mayHoldSeveral() const { return !options.select && (sampled > 1 || !isSampleWhole); }
  /// As `frontend::load`. Only before the first entry is taken.
  std::optional<Loaded> loadWhole();

  /// False at the end. Headings, comments and, with `--select`, the other machines are passed over.
  bool next(ListEntry &entry);
  /// Whether `next` is unlikely to wait for a pipe.
  bool hasLineReady() const { return source.reader.hasLineReady(); }
  /// After the end: false, having said why, if the file was cut short by a failure or lacked the machine.
  bool finish();

  /// Whether the options leave each machine as `ListEntry::machine` spells it.
  bool isAsSpelt() const { return !options.start && options.accept.empty() && !options.leftEnd; }
  /// With the options applied. Nothing if it is refused. Any thread may call this, and keeps the messages for `report`.
  std::optional<Loaded> load(const ListEntry &entry, std::string &messages) const;
  /// Prints the messages about an entry: always if it was refused, and otherwise for the first few.
  void report(StringRef messages, bool wasRefused);

private:
  void recognize();
  bool isBad(StringRef stray) const;

  std::string file;
  Options options;
  llvm::raw_ostream &errors;
  FileArgument source;

  bool isBb = false, isSampleWhole = false;
  /// Machines in the sample, and so far.
  uint64_t sampled = 0, count = 0;
  /// No machine so far had other words beside it.
  bool isBare = true;
  bool hasExplainedRows = false;
  uint64_t remarks = 0;
};

/// The message of the first error among those that `MachineList::load` gave.
inline StringRef firstError(StringRef messages) { return messages.split(": error: ").second.split('\n').first; }

} // namespace tmc::frontend
