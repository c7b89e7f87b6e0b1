// The tuples of a program as they are written, before their lists and classes are expanded.
#pragma once

#include "frontend/Diagnostics.h"

#include <array>

namespace tmc::frontend::tuples {

constexpr char32_t blankCharacter = U' ';
/// What ranges and exclusions run over.
constexpr std::u32string_view symbolOrder = U"!\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_{|} ";

/// The fields of one group advance together, and the groups multiply.
enum Group : uint8_t { Plain, Square, Curly, GroupCount };

struct Field {
  Location location = ir::nowhere;
  Group group = Plain;
  /// In upper case. Empty for a state name without a class.
  std::u32string list;
  /// The list began with `^`: it stands for every other symbol.
  bool excludes = false;
  /// The text around the class of a state name, as `spellInName` spells it.
  std::string prefix, suffix;
};

enum FieldName : uint8_t { From, Read, To, Write, Move, FieldCount };

struct Tuple {
  Location location = ir::nowhere;
  bool breakpoint = false;
  std::array<Field, FieldCount> fields;
};

/// In a state name the blank and the hyphen both show as `-`, yet make different states. Until the machine is
/// finished, the hyphen is therefore this byte, which no source holds.
constexpr char hyphenInName = '\0';
std::string spellInName(char32_t symbol);

/// Visits the well-formed tuples in order, and reports the others.
void forEachTuple(StringRef text, Diagnostics &diagnostics, llvm::function_ref<void(Tuple &)> visit);

} // namespace tmc::frontend::tuples
