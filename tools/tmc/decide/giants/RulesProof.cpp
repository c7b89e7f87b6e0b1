#include "tools/tmc/decide/giants/RulesProof.h"

#include "runtime/engines/rules/Simulator.h"
#include "runtime/support/Checked.h"
#include "tools/tmc/decide/giants/StartedRun.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

namespace tmc::decide {
namespace {

using namespace rt::rules;
using rt::Checked;

/// Runs with one size of block, and keeps every move. The certificate is described in docs/deciding.md.
class Transcriber {
public:
  Transcriber(rt::Configuration &configuration, rt::Table &table) : table(table), simulator(configuration, table) {
    const rt::Line &line = *configuration.flatLine(0);
    rt::Range written = line.written();
    simulator.sides[left].flat = {&line, line.head - 1, -1,
                                  rt::Range{std::min(written.low, line.head), line.head}.size()};
    simulator.sides[right].flat = {&line, line.head, 1, rt::Range{line.head, std::max(written.high, line.head)}.size()};
    simulator.budget = INT64_MAX / 4;
    firstRow = table.rowOf(configuration.state);
  }

  std::optional<std::string> prove(unsigned blockSize, size_t mostMoves) {
    if (blockSize > simulator.blocks.largestSize())
      return std::nullopt;
    simulator.blocks.resize(blockSize);
    if (!simulator.start(firstRow))
      return std::nullopt;
    while (simulator.moves < mostMoves && simulator.blocks.slowSteps < 16 * mostMoves && move())
      if (simulator.endless != Endless::Unknown)
        return simulator.lastRule ? std::optional(certificate()) : std::nullopt;
    return std::nullopt;
  }

private:
  struct Move {
    enum Kind { Block, Run, Laps } kind;
    size_t loop = 0, guard = 0;
  };

  bool move() {
    auto &learner = simulator.learner;
    bool wasRecording = learner.isRecording;
    uint64_t crossings = simulator.crossings;
    // A rule must stay where it is for as long as the last move names it.
    if (!learner.rules.reserve(1) || !simulator.move())
      return false;
    if (const Rule<Checked> *rule = simulator.lastRule)
      moves.push_back({Move::Laps, static_cast<size_t>(rule - learner.rules.begin()),
                       simulator.match.limit ? static_cast<size_t>(simulator.match.limit - rule->guards.begin()) : 0});
    else if (!simulator.isOpen)
      moves.push_back({simulator.crossings > crossings ? Move::Run : Move::Block});
    if (learner.rules.size() > laps.size())
      laps.emplace_back(recordingStart, moves.size());
    if (learner.isRecording && !wasRecording)
      recordingStart = moves.size();
    return learner.rules.size() == laps.size();
  }

  /// Gives a loop its number in the certificate, after those that it uses.
  size_t numberOf(size_t loop) {
    if (!numbers.contains(loop)) {
      std::string text = describe(loop);
      numbers[loop] = loops.size();
      loops.push_back(std::move(text));
    }
    return numbers[loop];
  }

  std::string describeMoves(size_t from, size_t to) {
    std::vector<std::string> parts;
    while (from < to) {
      size_t first = from++;
      const Move &move = moves[first];
      while (move.kind == Move::Block && from < to && moves[from].kind == Move::Block)
        ++from;
      parts.push_back(move.kind == Move::Laps ? fmt::format("[{},{}]", numberOf(move.loop), move.guard)
                                              : std::to_string(move.kind == Move::Run ? 0 : from - first));
    }
    return fmt::format("[{}]", fmt::join(parts, ","));
  }

  std::string describeWord(Word word) const {
    std::vector<uint32_t> cells(simulator.blocks.size);
    for (unsigned index = 0; index < cells.size(); ++index)
      cells[index] = simulator.blocks.cellOf(word, index);
    return fmt::format("[{}]", fmt::join(cells, ","));
  }

  std::string describe(size_t loop) {
    const Rule<Checked> &rule = simulator.learner.rules[loop];
    std::vector<std::string> sides[2], guards;
    std::vector<Monomial> variables;
    for (unsigned side : {left, right})
      for (const auto &run : llvm::reverse(rule.before[side])) {
        sides[side].push_back(fmt::format("[{},{},{}]", describeWord(run.word), run.modulus.low(), run.residue.low()));
        variables.push_back(run.modulus == 0 ? 0 : monomialOf(run.variable));
      }
    for (const Polynomial<Checked> &guard : rule.guards) {
      std::vector<int64_t> parts(1 + variables.size());
      parts[0] = static_cast<int64_t>(guard.constant.low());
      for (const auto &term : guard.terms)
        if (auto found = llvm::find(variables, term.monomial); found != variables.end())
          parts[1 + found - variables.begin()] = static_cast<int64_t>(term.coefficient.low());
      guards.push_back(fmt::format("[{}]", fmt::join(parts, ",")));
    }
    return fmt::format("[{},{},{},[{}],[{}],[{}],{}]", table.stateOf(rule.from.row), rule.from.facing,
                       describeWord(rule.from.back), fmt::join(sides[left], ","), fmt::join(sides[right], ","),
                       fmt::join(guards, ","), describeMoves(laps[loop].first, laps[loop].second));
  }

  std::string certificate() {
    std::string lead = describeMoves(0, moves.size() - 1);
    numberOf(moves.back().loop);
    return fmt::format(R"("block":{},"loops":[{}],"moves":{})", simulator.blocks.size, fmt::join(loops, ","), lead);
  }

  rt::Table &table;
  Simulator<Checked> simulator;
  uint32_t firstRow;
  std::vector<Move> moves;
  /// For each rule of the learner, the moves that were recorded for it.
  std::vector<std::pair<size_t, size_t>> laps;
  size_t recordingStart = 0;
  std::map<size_t, size_t> numbers;
  std::vector<std::string> loops;
};

} // namespace

std::optional<ir::provers::Proof> proveByRules(const ir::Machine &machine, std::u32string_view input,
                                               ir::provers::Clock::time_point deadline, size_t mostMoves) {
  constexpr size_t fewestMoves = 1 << 7;
  constexpr unsigned largestBlock = 16;
  std::unique_ptr<StartedRun> started = StartedRun::create(machine, input);
  if (!started || !started->canCompress() || machine.wall)
    return std::nullopt;
  rt::Configuration &configuration = started->run.configuration;
  rt::Table table(configuration);
  for (size_t moves = fewestMoves; moves <= mostMoves && table.prepare(); moves *= 8)
    for (unsigned size = 1; size <= largestBlock && ir::provers::Clock::now() < deadline; ++size)
      if (auto certificate = Transcriber(configuration, table).prove(size, moves))
        return ir::provers::Proof{rulesMethod, std::move(*certificate), rt::endlessLoop};
  return std::nullopt;
}

} // namespace tmc::decide
