#include "tools/tmc/decide/Census.h"

#include <llvm/ADT/StringExtras.h>

namespace tmc::decide {
namespace {

/// A task is a subtree whose root has this many undefined rules, which is some hundreds of machines.
constexpr size_t undefinedInTask = 4;
/// Shards take turns among the subtrees with this many rules, so that each walks little of the others' parts.
constexpr size_t definedInShard = 6;

size_t undefinedRules(llvm::StringRef machine) { return machine.count('-') / 3; }

/// Makes `machine` each of its children in turn.
template <class Visit>
void forEachChild(std::string &machine, ir::StateId state, ir::Symbol read, Visit visit) {
  Beaver beaver(machine);
  size_t undefined = undefinedRules(machine);
  if (undefined == 1)
    return;
  char lastUsed = 'A';
  for (ir::StateId row = 0; row < beaver.states; ++row)
    for (ir::Symbol column = 0; column < beaver.symbols; ++column)
      lastUsed = std::max(lastUsed, machine[beaver.offsetOf(row, column) + 2]);
  char lastState = std::min<char>(lastUsed + 1, 'A' + beaver.states - 1);
  char *rule = &machine[beaver.offsetOf(state, read)];
  for (char move : llvm::StringRef(undefined == beaver.states * beaver.symbols ? "R" : "LR"))
    for (char write = '0'; write < char('0' + beaver.symbols); ++write)
      for (char next = 'A'; next <= lastState; ++next) {
        std::tie(rule[0], rule[1], rule[2]) = std::tuple(write, move, next);
        visit();
      }
  std::fill_n(rule, 3, '-');
}

/// Cuts the top of the tree into tasks. It looks at no clock, so that all shards cut it alike.
class Splitter {
public:
  Splitter(const Shard &shard, const Pipeline::Submit &submit) : shard(shard), submit(submit) {}

  /// `isOurs`: the machine lies in a subtree that has been dealt to this shard.
  void split(std::string &machine, size_t defined, bool isOurs) {
    std::optional<ir::provers::LastStep> last;
    if (undefinedRules(machine) > undefinedInTask)
      last = haltsAtOnce(machine);
    bool isDealt = !isOurs && (!last || defined == definedInShard);
    bool isTaken = isOurs || shard.holds(dealt++);
    if (isTaken)
      submit({.machine = machine, .line = last ? alone : ""}, false);
    if (last && (isTaken || !isDealt))
      forEachChild(machine, last->state, last->read, [&] { split(machine, defined + 1, isOurs || isDealt); });
  }

  /// In place of a task's line: its children are tasks of their own.
  static constexpr const char *alone = "alone";

private:
  std::optional<ir::provers::LastStep> haltsAtOnce(llvm::StringRef machine) {
    Beaver(machine).tabulate(table);
    search.begin({.table = &table});
    ir::provers::Meter meter;
    return search.advance(meter) == ir::provers::Outcome::Halts ? search.prover().lastStep() : std::nullopt;
  }

  const Shard &shard;
  const Pipeline::Submit &submit;
  ir::provers::Search search{"cycler"};
  ir::provers::Table table;
  uint64_t dealt = 0;
};

void decideTree(std::string &machine, Decider &decider, const Report &report, Task &task) {
  Decision decision = decider.decide(Beaver(machine));
  task.tally.add(decision, machine);
  report.write(decision, {.name = machine, .isBeaver = true}, task.output);
  if (decision.result == Result::Halts && task.entry.line != Splitter::alone)
    forEachChild(machine, decision.standing.lastState, decision.standing.lastRead,
                 [&] { decideTree(machine, decider, report, task); });
}

} // namespace

void planCensus(unsigned states, unsigned symbols, const Shard &shard, const Effort &effort, const Report &report,
                Pipeline &pipeline) {
  pipeline.produce = [=, &shard](const Pipeline::Submit &submit) {
    std::string root = llvm::join(std::vector(states, std::string(3 * symbols, '-')), "_");
    Splitter(shard, submit).split(root, 0, false);
  };
  pipeline.makeWorker = [&] {
    return [&, decider = std::make_shared<Decider>(effort)](Task &task) {
      decideTree(task.entry.machine, *decider, report, task);
    };
  };
}

} // namespace tmc::decide
