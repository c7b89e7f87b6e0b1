#include "tools/tmc/decide/Beaver.h"

#include "frontend/Frontend.h"

namespace tmc::decide {

Beaver::Beaver(llvm::StringRef spelling)
    : spelling(spelling), symbols(std::min(spelling.find('_'), spelling.size()) / 3),
      states(uint32_t(spelling.size() + 1) / (3 * symbols + 1)) {}

void Beaver::tabulate(ir::provers::Table &table) const {
  table.states = states;
  table.symbols = symbols;
  table.rules.resize(states * symbols);
  ir::provers::Rule *rule = table.rules.data();
  for (const char *text = spelling.begin(); text < spelling.end(); ++text)
    for (uint32_t read = 0; read < symbols; ++read, text += 3) {
      ir::StateId next = text[2] - 'A';
      *rule++ = {next < states ? next : ir::provers::Rule::none, ir::provers::Cell(text[0] - '0'),
                 int16_t(text[1] == 'L' ? -1 : 1)};
    }
}

ir::Machine Beaver::load() const {
  return frontend::loadBytes("", spelling, {.dialect = "bb", .noWarnings = true}, llvm::nulls())->machine;
}

Standing Beaver::afterLastStep(const ir::provers::LastStep &last) const {
  llvm::StringRef rule =
      isUndefined(last.state, last.read) ? "1RZ" : spelling.substr(offsetOf(last.state, last.read), 3);
  return {.steps = std::to_string(last.stepsBefore + 1),
          .status = "halt",
          .state = {rule[2]},
          .nonblank = std::to_string(last.nonblankBefore - (last.read != ir::blank) + (rule[0] != '0')),
          .lastState = last.state,
          .lastRead = last.read};
}

} // namespace tmc::decide
