// `tmc decide`: its options, and what it does with a machine, a list or a census.
#include "frontend/Diagnostics.h"
#include "frontend/dialects/BbSpelling.h"
#include "ir/Unicode.h"
#include "tools/tmc/Commands.h"
#include "tools/tmc/SourceOptions.h"
#include "tools/tmc/decide/Verify.h"
#include "tools/tmc/decide/giants/RulesProof.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/Threading.h>

namespace tmc::decide {
namespace {

using llvm::StringRef;

constexpr int exitUndecided = 3;
constexpr uint64_t mostJobs = 1024;

/// `10s`, `1.5m`, `250ms`; a bare number is seconds.
std::optional<Clock::duration> parseDuration(StringRef text) {
  constexpr std::pair<StringRef, double> units[] = {{"us", 1e-6}, {"ms", 1e-3}, {"s", 1},     {"min", 60},
                                                    {"m", 60},    {"h", 3600},  {"d", 86400}, {"", 1}};
  constexpr double longest = 1e9;
  double unit = llvm::find_if(units, [&](auto &candidate) { return text.consume_back(candidate.first); })->second;
  double number = 0;
  if (!llvm::to_float(text, number) || !(number > 0))
    return std::nullopt;
  return std::chrono::ceil<Clock::duration>(std::chrono::duration<double>(std::min(number * unit, longest)));
}

/// Two numbers from 1, such as `4x2`.
std::optional<std::pair<uint64_t, uint64_t>> parsePair(StringRef text, char between) {
  auto first = frontend::parseCount(text.split(between).first),
       second = frontend::parseCount(text.split(between).second);
  return first > 0u && second > 0u ? std::optional(std::pair(*first, *second)) : std::nullopt;
}

std::string describeProgress(const Tally &tally) {
  return fmt::format("{} halt, {} never halt, {} unknown", tally[Result::Halts], tally[Result::NeverHalts],
                     tally[Result::Unknown]);
}

int exitCodeOf(const Tally &tally) {
  return tally[Result::Error] > 0 ? exitError : tally[Result::Unknown] > 0 ? exitUndecided : 0;
}

struct Decide {
  std::optional<std::string> file, input, size, results, timeLimit, part, listed;
  frontend::Options source;
  bool isQuiet = false;
  Effort effort;
  Report report;
  Shard shard;
  Pipeline pipeline{.jobs = llvm::hardware_concurrency().compute_thread_count()};

  /// Returns what is wrong with the options, if anything.
  std::string settleOptions() {
    if (file.has_value() + size.has_value() + results.has_value() != 1)
      return "give one of FILE, --all and --verify; see tmc decide --help";
    if (!file && (source.start || !source.accept.empty() || source.select || source.leftEnd))
      return "--all and --verify take no source options";
    if (input && !ir::decodeUtf8(*input))
      return "the input is not valid UTF-8";
    if (timeLimit && !parseDuration(*timeLimit))
      return "--time-limit needs a time such as 10s, 500ms or 2m, not " + frontend::quoted(*timeLimit);
    if (timeLimit)
      effort.timeLimit = *parseDuration(*timeLimit);
    if (part) {
      auto numbers = parsePair(*part, '/');
      if (!numbers || numbers->first > numbers->second)
        return "--shard needs I/N, with I from 1 to N, not " + frontend::quoted(*part);
      shard = {numbers->first - 1, numbers->second};
    }
    StringRef kind = listed ? StringRef(*listed) : size ? "" : "all";
    report.lists = {kind == "all" || kind == "halts", kind == "all" || kind == "never-halts",
                    kind == "all" || kind == "unknown", true};
    effort.wantsProofs = report.lists[size_t(Result::NeverHalts)];
    return {};
  }

  int decideCensus() {
    auto numbers = parsePair(StringRef(*size).lower(), 'x');
    if (!numbers || numbers->first > frontend::bb::mostRows || numbers->second < 2 ||
        numbers->second > frontend::bb::mostDigits)
      return reportError("--all needs 1 to 26 states and 2 to 10 symbols, as in 4x2, not " + frontend::quoted(*size));
    planCensus(numbers->first, numbers->second, shard, effort, report, pipeline);
    Tally tally = pipeline.run();
    out() << report.summary(tally);
    return exitCodeOf(tally);
  }

  void record(const Decision &decision, const Topic &topic, Task &task) const {
    ++task.tally.counts[size_t(decision.result)];
    report.write(decision, topic, task.output);
  }

  void decideEntry(const frontend::MachineList &list, Decider &decider, Task &task) const {
    constexpr size_t longestExcerpt = 1000;
    const frontend::ListEntry &entry = task.entry;
    Topic topic{.name = entry.machine, .isBeaver = true, .lineNumber = entry.lineNumber};
    bool isPlain = list.isAsSpelt() && (!input || input->empty());
    bool needsMachine = entry.needsLoading || !isPlain;
    std::optional<frontend::Loaded> loaded = needsMachine ? list.load(entry, task.messages) : std::nullopt;
    if (needsMachine && !loaded)
      return record({.result = Result::Error, .error = frontend::firstError(task.messages).str()},
                    {.name = StringRef(entry.line).trim().take_front(longestExcerpt), .lineNumber = entry.lineNumber},
                    task);
    if (isPlain)
      return record(decider.decide(Beaver(entry.machine)), topic, task);
    topic.input = input ? StringRef(*input) : "";
    topic.machine = list.isAsSpelt() ? nullptr : &loaded->machine;
    record(decider.decide(loaded->machine, *ir::decodeUtf8(topic.input)), topic, task);
  }

  int decideList(frontend::MachineList &list) {
    pipeline.produce = [&](const Pipeline::Submit &submit) {
      frontend::ListEntry entry;
      for (uint64_t number = 0; list.next(entry); ++number)
        if (shard.holds(number))
          submit(entry, !list.hasLineReady());
    };
    pipeline.makeWorker = [&] {
      return [&, decider = std::make_shared<Decider>(effort)](Task &task) { decideEntry(list, *decider, task); };
    };
    pipeline.report = [&](const Task &task) { list.report(task.messages, task.tally[Result::Error] > 0); };
    Tally tally = pipeline.run();
    return list.finish() ? exitCodeOf(tally) : exitError;
  }

  int decideOne(const ir::Machine &machine) {
    if (machine.isNondeterministic())
      return reportError(cannotSearch);
    std::string text = input.value_or(machine.input.text);
    pipeline.jobs = 1;
    pipeline.produce = [&](const Pipeline::Submit &submit) {
      if (shard.holds(0))
        submit({}, true);
    };
    pipeline.makeWorker = [&] {
      return [&](Task &task) {
        record(Decider(effort).decide(machine, *ir::decodeUtf8(text)),
               {.name = *file, .machine = &machine, .input = text}, task);
      };
    };
    if (pipeline.progress)
      pipeline.progress = [](const Tally &) { return "no answer yet"; };
    return exitCodeOf(pipeline.run());
  }

  int run() {
    if (std::string mistake = settleOptions(); !mistake.empty())
      return reportError(mistake);
    if (results)
      return verify(*results, shard, report.isJson, !isQuiet, pipeline);
    if (!isQuiet)
      pipeline.progress = describeProgress;
    if (size)
      return decideCensus();
    frontend::MachineList list(*file, source, err());
    if (list.isList())
      return decideList(list);
    std::optional<frontend::Loaded> loaded = list.loadWhole();
    return loaded ? decideOne(loaded->machine) : exitError;
  }
};

} // namespace
} // namespace tmc::decide

tmc::Action tmc::declareDecide(CommandLine &line) {
  auto command = std::make_shared<decide::Decide>();
  line.positional("FILE", "A machine in any dialect, a list of busy beavers, - or a busy-beaver string", command->file);
  line.positional("INPUT", "A character a cell; default: the machine's own input", command->input);
  line.option("--all", "SIZE", "Every machine of so many states and symbols, as in 4x2", command->size);
  line.option("--verify", "RESULTS", "Check each proof in a file of --json lines", command->results);
  line.option("--time-limit", "TIME", "For each machine, as in 500ms or 2m; default: 10s", command->timeLimit);
  line.number("-j,--jobs", "Machines to decide at once; default: one for each core", 1,
              [=](uint64_t jobs) { command->pipeline.jobs = std::min(jobs, decide::mostJobs); });
  line.option("--shard", "I/N", "Only the Ith of N parts of a list or a census, from 1", command->part);
  line.option("--list", "unknown|halts|never-halts|all", "Print these machines; default: none of a census",
              command->listed);
  line.option("--method", llvm::join(ir::provers::methodNames(), "|") + "|" + std::string(decide::rulesMethod),
              "Try this proof method alone", [=](const std::string &name) { command->effort.method = name; });
  line.flag("--json", "A line of JSON for each result, with its proof", [=] { command->report.isJson = true; });
  line.flag("-q,--quiet", "No progress", [=] { command->isQuiet = true; });
  declareSourceOptions(line, command->source);
  return [=] { return command->run(); };
}
