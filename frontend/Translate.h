// The frontend's pipeline: reads, decodes, recognises, parses, applies the options, verifies and warns.
#pragma once

#include "frontend/Frontend.h"
#include "frontend/LineReader.h"

namespace tmc::frontend {

/// Diagnostics call the file `name`. A machine that has no name of its own gets `stem`.
std::optional<Loaded> translate(LineReader &file, StringRef name, StringRef stem, const Options &options,
                                llvm::raw_ostream &errors);

/// What the FILE of a command stands for: a path, `-` or a busy-beaver string.
struct FileArgument {
  explicit FileArgument(const std::string &argument);

  bool isMachine;
  /// For diagnostics.
  std::string name;
  LineReader reader;
};

} // namespace tmc::frontend
