// A machine that is ready to be run in this process: a submission, or the reference.
#pragma once

#include "codegen/image/Image.h"
#include "frontend/Frontend.h"

namespace tmc::test {

struct Candidate {
  /// Nothing if the file is refused, having said why on `errors`. Not even a lack of memory ends the process.
  static std::optional<Candidate> load(const std::string &file, frontend::Options options, llvm::raw_ostream &errors);

  /// Whether an input character is one of its symbols.
  bool names(char32_t character) const;
  /// Whether it can tell a word that it accepts from one that it rejects.
  bool givesVerdicts() const;
  /// The characters that its start state reads, in order, less the blank.
  std::u32string startAlphabet() const;

  ir::Machine machine;
  codegen::Image image;
  /// With only those `--accept` states that it has.
  frontend::Options options;
};

} // namespace tmc::test
