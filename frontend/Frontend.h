// From a user's file to a verified machine: all that the tools see of the frontends.
#pragma once

#include "ir/Machine.h"

#include <llvm/Support/raw_ostream.h>

namespace tmc::frontend {

/// What becomes of rules that tie for one case.
enum class Ties : uint8_t { AsInDialect, AreAlternatives, AreSettled };

struct Options {
  /// Empty to recognise it from the content.
  std::string dialect;
  std::optional<std::string> start;
  std::vector<std::string> accept;
  /// It is no error if the machine lacks some of those states. If it lacks them all, it keeps its own verdicts.
  bool acceptMayBeAbsent = false;
  std::optional<std::string> alphabet;
  /// A cell number, or `input`.
  std::optional<std::string> rightEot;
  /// From 1.
  std::optional<uint64_t> select;
  /// `--select all`, which only those who read a `MachineList` can honour.
  bool selectsAll = false;
  /// Every tape begins at cell 0, whatever the dialect says.
  std::optional<ir::Wall::Kind> leftEnd;
  Ties ties = Ties::AsInDialect;
  /// What follows each `-W` other than `-Werror`: `no-` and the name of a warning.
  std::vector<std::string> warningOptions;
  bool noWarnings = false;
  bool warningsAreErrors = false;
  /// Also warn of what is probably a mistake, as `tmc check` does.
  bool lint = false;
  /// What diagnostics call the first line, where the source is a piece of a file.
  uint64_t firstLine = 1;
};

struct Loaded {
  ir::Machine machine;
  /// The decoded source, with LF line ends: what each ir::Location points into.
  std::string text;
  std::string_view dialect;
  /// Those of Options::accept that it has.
  std::vector<std::string> acceptStates;
};

/// `file` is a path, `-` or a busy-beaver string. Returns nothing if it is refused, having said why on `errors`.
std::optional<Loaded> load(const std::string &file, const Options &options, llvm::raw_ostream &errors);

/// The same for a file that is already in memory, still undecoded.
std::optional<Loaded> loadBytes(const std::string &name, std::string_view bytes, const Options &options,
                                llvm::raw_ostream &errors);

std::vector<std::string> dialectNames();

} // namespace tmc::frontend
