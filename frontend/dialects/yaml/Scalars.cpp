#include "frontend/dialects/yaml/Scalars.h"

#include <fmt/core.h>
#include <llvm/Support/Regex.h>

#include <cstdlib>

namespace tmc::frontend::yaml {
namespace {

std::string significantDigits(StringRef number) {
  std::string digits = number.split('e').first.str();
  std::erase_if(digits, [](char byte) { return byte == '.' || byte == '-'; });
  return StringRef(digits).trim('0').str();
}

/// Whether JavaScript prints the number as it is typed here.
bool survivesAsDouble(StringRef text) {
  static const llvm::Regex plainDecimal(R"(^-?(0|[1-9][0-9]*)(\.[0-9]*[1-9])?$)");
  // Outside this range it uses an exponent; and 0 gives an empty tape.
  constexpr double least = 1e-6, bound = 1e21;
  double value = std::abs(std::strtod(text.str().c_str(), nullptr));
  return plainDecimal.match(text) && value >= least && value < bound &&
         significantDigits(fmt::format("{}", value)) == significantDigits(text);
}

} // namespace

bool changesInput(StringRef text) {
  static const llvm::Regex number(
      R"(^[-+]?(0|0[0-7_]*[0-7]_*|0x[0-9a-fA-F_]+|0b[01_]+|(_+[0-9]|[1-9])[0-9_]*(:[0-5]?[0-9])*|)"
      R"(([0-9][0-9_]*(:[0-5]?[0-9])*\.[0-9_]*|\.[0-9_]+)([eE][-+][0-9]+)?|\.(inf|Inf|INF))$)");
  static const llvm::Regex other(
      R"(^([0-9]{4}-[0-9]{2}-[0-9]{2}|~|null|Null|NULL|True|TRUE|false|False|FALSE|\.(nan|NaN|NAN))$)");
  // A longer one is a number if it goes on in digits, and then too long for a double.
  constexpr size_t enoughToTell = 100;
  if (text.substr(enoughToTell).find_first_not_of("0123456789_") != StringRef::npos)
    return false;
  text = text.take_front(enoughToTell);
  return number.match(text) ? !survivesAsDouble(text) : other.match(text);
}

} // namespace tmc::frontend::yaml
