// Puts a file of the build folder, TMC_BUILD_DIR, into tmc.
#pragma once

#include <string_view>

/// Defines a string_view of the file's bytes.
#define TMC_EMBED(name, file)                                                                                          \
  asm(".pushsection .rodata\n" #name "Start:\n.incbin \"" TMC_BUILD_DIR "/" file "\"\n" #name "End:\n.popsection");    \
  extern "C" const char name##Start[], name##End[];                                                                    \
  const std::string_view name(name##Start, name##End) // NOLINT(bugprone-macro-parentheses): a declarator
