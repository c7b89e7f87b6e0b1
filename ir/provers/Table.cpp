#include "ir/provers/Table.h"

#include "ir/Unicode.h"
#include "ir/checkers/Limits.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/STLExtras.h>

#include <numeric>

namespace tmc::ir::provers {
namespace {

namespace limits = checkers::limits;

struct Word {
  std::vector<Cell> cells;
  std::optional<size_t> head;
};

Word spellInput(const Machine &machine, std::u32string_view input) {
  const InputFormat &format = machine.input;
  llvm::DenseMap<uint32_t, Cell> symbols;
  for (auto [symbol, spelling] : llvm::enumerate(machine.symbols))
    symbols[*singleCharacter(spelling)] = symbol;
  for (char32_t character : format.blanks)
    symbols[character] = blank;
  Word word;
  for (char32_t character : input) {
    if (character == format.headMarker) {
      word.head = word.head.value_or(word.cells.size());
      continue;
    }
    auto named = symbols.find(format.upperCase ? toUpper(character) : character);
    word.cells.push_back(named == symbols.end() ? machine.unnamedSymbol() : named->second);
  }
  if (format.terminator)
    word.cells.push_back(*format.terminator);
  return word;
}

bool layFirstTape(const Machine &machine, std::u32string_view input, Table &table) {
  Word word = spellInput(machine, input);
  int64_t low = 0, high = std::max(word.cells.size(), word.head.value_or(0) + 1);
  for (const Fill &fill : machine.fills) {
    low = std::min(low, fill.low[0]);
    high = std::max(high, fill.high[0]);
  }
  if (machine.wall) {
    low = machine.wall->lastCell;
    table.wall = machine.wall->kind;
  }
  if (size_t(high - low) > limits::firstCells)
    return false;
  table.cells.assign(high - low, blank);
  for (const Fill &fill : machine.fills)
    for (int64_t position = std::max(low, fill.low[0]); position < fill.high[0]; ++position)
      table.cells[position - low] = fill.symbol;
  std::ranges::copy(word.cells, table.cells.begin() - low);
  table.head = word.head.value_or(0) - low;
  return true;
}

void fillRow(const Machine &machine, const State &state, llvm::MutableArrayRef<Rule> row) {
  std::vector<bool> isSet(row.size());
  // What the complements so far have left out.
  std::vector<Symbol> open(row.size());
  std::iota(open.begin(), open.end(), 0);
  for (const Edge &edge : state.edges) {
    const Action &action = edge.actions[0];
    auto take = [&](Symbol read) {
      if (!action.read.contains(read))
        return false;
      if (!isSet[read] && !machine.states[edge.target].edges.empty())
        row[read] = {edge.target, Cell(action.written(read)), int16_t(action.move[0])};
      isSet[read] = true;
      return true;
    };
    if (action.read.isComplement())
      std::erase_if(open, take);
    else
      llvm::for_each(action.read.listed(), take);
  }
}

/// Each stay is visited once: it is marked as a halt while its chain is followed, which also ends a chain that loops.
void mergeStays(Table &table) {
  std::vector<Rule *> chain;
  for (Rule &first : table.rules) {
    Rule *rule = &first;
    while (!rule->halts() && rule->move == 0) {
      chain.push_back(rule);
      rule = &table.rules[std::exchange(rule->next, Rule::none) * table.symbols + rule->write];
    }
    for (Rule *stay : chain)
      *stay = *rule;
    chain.clear();
  }
}

void turnWallIntoSymbol(Table &table) {
  std::vector<Rule> rules;
  Cell wall = table.symbols;
  for (StateId state = 0; state < table.states; ++state) {
    llvm::append_range(rules, llvm::ArrayRef(&table.rule(state, 0), table.symbols));
    rules.push_back(table.wall == Wall::Stay ? Rule{state, wall, 1} : Rule{});
  }
  table.rules = std::move(rules);
  ++table.symbols;
  table.cells.insert(table.cells.begin(), wall);
  ++table.head;
  table.wall.reset();
}

} // namespace

std::vector<Cell> Table::side(int direction) const {
  std::vector<Cell> beyond;
  if (direction > 0)
    beyond.assign(cells.begin() + head + 1, cells.end());
  else
    beyond.assign(cells.rend() - head, cells.rend());
  while (!beyond.empty() && beyond.back() == blank)
    beyond.pop_back();
  return beyond;
}

std::optional<Table> tabulate(const Machine &machine, std::u32string_view input) {
  // With room for the unnamed characters and a wall.
  size_t mostSymbols = machine.symbols.size() + 2;
  if (!machine.isSingleLine() || mostSymbols > std::numeric_limits<Cell>::max() ||
      machine.states.size() * mostSymbols > limits::tableSize || input.size() > limits::firstCells)
    return std::nullopt;
  Table table{.states = uint32_t(machine.states.size()), .start = machine.start};
  if (!layFirstTape(machine, input, table))
    return std::nullopt;
  table.symbols = machine.symbols.size() + llvm::is_contained(table.cells, machine.unnamedSymbol());
  table.rules.resize(table.states * table.symbols);
  for (auto [id, state] : llvm::enumerate(machine.states))
    fillRow(machine, state, {&table.rules[id * table.symbols], table.symbols});
  return table;
}

std::optional<Table> plainForm(const Table &table) {
  auto stays = [](const Rule &rule) { return !rule.halts() && rule.move == 0; };
  if (!table.wall && std::ranges::none_of(table.rules, stays))
    return std::nullopt;
  Table plain = table;
  mergeStays(plain);
  if (plain.wall)
    turnWallIntoSymbol(plain);
  return plain;
}

void mirror(Table &table) {
  for (Rule &rule : table.rules)
    rule.move = -rule.move;
  std::ranges::reverse(table.cells);
  table.head = table.cells.size() - 1 - table.head;
}

} // namespace tmc::ir::provers
