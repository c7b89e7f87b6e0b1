#include "runtime/cli/Options.h"

#include "runtime/support/Numbers.h"

namespace tmc::rt {
namespace {

constexpr const char *tapeReports = "text|runs|count|none";

void setMaxSteps(Options &options, Text value) {
  if (!parseNumber(value, 1, options.maxSteps))
    fail("--max-steps needs a whole number below 2^64, such as 1000 or 1e9, not '", Escaped{value}, "'");
}

void setMaxMemory(Options &options, Text value) {
  if (!parseSize(value, options.run.maxMemory) || !options.run.maxMemory)
    fail("--max-memory needs a size above zero, such as 512M or 8G, not '", Escaped{value}, "'");
}

void setSampleStart(Options &options, Text value) {
  if (!parseNumber(value, 1, options.sampleFrom))
    fail("--sample-from needs a whole number, not '", Escaped{value}, "'");
}

void setSampleDensity(Options &options, Text value) {
  if (!parseNumber(value, 1, options.sampleDensity) || options.sampleDensity < 1 || options.sampleDensity > 65536)
    fail("--sample needs a number from 1 to 65536, not '", Escaped{value}, "'");
}

void setTapeReport(Options &options, Text value) {
  Text rest = text(tapeReports);
  for (int index = 0; rest.size; ++index)
    if (takeField(rest, '|') == value) {
      options.report.tape = static_cast<TapeReport>(index);
      return;
    }
  fail("--tape needs one of ", tapeReports, ", not '", Escaped{value}, "'");
}

void printEngineNames(Writer &writer) {
  for (unsigned row = 0; row < engineCount; ++row)
    if (!row || text(engineRows[row].name) != engineRows[row - 1].name)
      writer << (row ? "|" : "") << engineRows[row].name;
}

void setEngine(Options &options, Text value) {
  options.run.engine = value;
  for (const EngineRow &row : engineRows)
    if (value == row.name)
      return;
  printEngineNames(complain() << "--engine needs one of ");
  err << ", not '" << Escaped{value} << "'\n";
  finish(exitError);
}

constexpr OptionRow rows[] = {
    {"-f", "--input-file", "PATH", "The input from a file, or from standard input if PATH is -",
     [](Options &options, Text value) { options.inputFile = value.data; }},
    {nullptr, "--batch", "PATH", "A run and a result line for each line of the file",
     [](Options &options, Text value) { options.batchFile = value.data; }},
    {nullptr, "--resume", "PATH", "Go on from a --json result of this machine; steps count on",
     [](Options &options, Text value) { options.resumeFile = value.data; }},
    {nullptr, "--head", "N", "The first head starts on cell N, or X,Y on a plane",
     [](Options &options, Text value) { options.head = value.data; }},
    {nullptr, "--max-steps", "N", "Apply at most N rules (1e9 and 1_000 are understood)", setMaxSteps},
    {nullptr, "--max-memory", "SIZE", "Cap on the memory of tapes and engines (512M, 8G)", setMaxMemory},
    {nullptr, "--json", nullptr, "The result as one line of JSON",
     [](Options &options, Text) { options.report.json = true; }},
    {nullptr, "--tape", tapeReports,
     "Each tape whole, as repeated words, as its head and non-blank count, or as its head", setTapeReport},
    {nullptr, "--stop-loops", nullptr, "End as never-halts once that is proved",
     [](Options &options, Text) { options.run.stopsLoops = true; }},
    {nullptr, "--stats", nullptr, "The steps that each engine took",
     [](Options &options, Text) { options.report.statistics = true; }},
    {nullptr, "--profile", nullptr, "The steps taken in each state, and the cells that each head visited",
     [](Options &options, Text) { options.report.profile = true; }},
    {nullptr, "--trace", nullptr, "Every step, on standard error",
     [](Options &options, Text) { options.trace = true; }},
    {nullptr, "--break", nullptr, "Show the configuration at each breakpoint; on a terminal, wait",
     [](Options &options, Text) { options.breakpoints = true; }},
    {nullptr, "--keys", "K1,K2", "Each time the machine halts, press the next key",
     [](Options &options, Text value) { options.keys = value; }},
    {nullptr, "--sample", "N", "Binary snapshots about N cells wide instead of the tapes, for tmc draw",
     setSampleDensity},
    {nullptr, "--sample-from", "N", "Begin the snapshots at this step, and give their states", setSampleStart},
    {nullptr, "--engine", "NAME", "Take the steps on this engine where it applies, not on the fastest", setEngine},
    {"-q", "--quiet", nullptr, "No summary, notes or progress",
     [](Options &options, Text) { options.report.quiet = true; }},
};

/// Starts a line of the help, and pads it to the column of the descriptions.
Writer &startHelpLine(const char *shortName, const char *name, const char *value) {
  constexpr size_t column = 30;
  const char *parts[] = {"  ", shortName, shortName ? ", " : nullptr, name, " ", value};
  size_t width = 0;
  for (const char *part : parts)
    if (part) {
      out << part;
      width += text(part).size;
    }
  do
    out << ' ';
  while (++width < column);
  return out;
}

[[noreturn]] void printHelp(const Program &program, const char *command) {
  out << "Runs the Turing machine " << Escaped{program[program.name]} << ".\n\nusage: " << Escaped{text(command)}
      << " [INPUT...] [options]\n\n";
  startHelpLine(nullptr, "INPUT", nullptr)
      << "For each tape, UTF-8, a character a cell; default: the machine's own input\n";
  for (const OptionRow &row : rows)
    startHelpLine(row.shortName, row.name, row.value) << row.help << '\n';
  startHelpLine(nullptr, "--", nullptr) << "The end of options\n\nEngines: ";
  printEngineNames(out);
  out << "\nExit codes:";
  for (const StatusRow &row : statusRows)
    out << ' ' << row.name << ' ' << int64_t{row.exitCode}
        << (&row == &rowOf(Status::Interrupted) ? " + signal," : ",");
  out << " an error " << int64_t{exitError} << '\n';
  finish(0);
}

void checkKeys(const Program &program, Text keys) {
  while (keys.size)
    if (Text name = takeField(keys, ','); !findKey(program, name)) {
      complain() << "the machine has no key '" << Escaped{name} << "'; it has" << (program.keys.size ? ":" : " none");
      for (const Key &key : program[program.keys])
        err << ' ' << Escaped{program[key.name]};
      err << '\n';
      finish(exitError);
    }
}

/// Sets the option at `index`, and returns the index of its last word.
size_t parseOption(Options &options, View<const char *> arguments, size_t index) {
  Text argument = text(arguments[index]), name = argument.first(find(argument, '='));
  bool holdsValue = name.size < argument.size;
  for (const OptionRow &row : rows) {
    if ((name != row.name && (!row.shortName || name != row.shortName)) || (holdsValue && !row.value))
      continue;
    if (row.value && !holdsValue && ++index == arguments.size)
      fail(name, " needs a value");
    row.set(options, holdsValue ? argument.from(name.size + 1) : text(arguments[index]));
    return index;
  }
  fail("unknown option '", Escaped{argument}, "'; see --help, and put -- before an input that starts with -");
}

void checkAndComplete(const Program &program, Options &options) {
  checkKeys(program, options.keys);
  if (options.head)
    options.headCell = parseHead(text(options.head), program.dimensions,
                                 program.wallKind == WallKind::None ? INT64_MIN : program.wall);
  if (!!options.inputCount + !!options.inputFile + !!options.batchFile + !!options.resumeFile > 1)
    fail("give only one of INPUT, --input-file, --batch and --resume");
  if (options.resumeFile && options.head)
    fail("--resume takes the heads from the result, and no --head");
  if (options.resumeFile && program.has(IsNondeterministic))
    fail("a search cannot be resumed, as its result shows only one of its paths");
  if (options.sampleDensity && (options.report.json || options.batchFile || sys::isTerminal(sys::standardOutput)))
    fail("--sample needs a file or a pipe to itself: no terminal, --json or --batch");
  if (options.sampleDensity)
    options.report.tape = TapeReport::Count;
  options.run.hasStepLimit = options.maxSteps != unlimited;
  options.report.isRow = options.batchFile;
}

} // namespace

View<OptionRow> optionRows() { return {rows, sizeof rows / sizeof *rows}; }

Point parseHead(Text value, unsigned dimensions, int64_t leftmost) {
  Point point;
  Text rest = value;
  for (unsigned d = 0; d == 0 || rest.size; ++d)
    if (d == dimensions || !parsePosition(takeField(rest, ','), point.at[d]))
      fail("--head needs a cell, such as ", dimensions == 1 ? "3 or -1" : "3,-1", ", not '", Escaped{value}, "'");
  if (point.at[0] < leftmost)
    fail("--head ", value, " is left of cell ", leftmost, ", where the tape begins");
  return point;
}

void refuseInput(Text input, unsigned tapes) {
  fail("no tape is left for the input '", Escaped{input}, "', as the machine has ", uint64_t{tapes},
       "; quote an input that holds spaces");
}

const Key *findKey(const Program &program, Text name) {
  const Key *found = nullptr;
  for (const Key &key : program[program.keys])
    if (program[key.name] == name)
      found = &key;
  return found;
}

Options parseOptions(const Program &program, View<const char *> arguments) {
  Options options;
  options.maxSteps = program.stepLimit;
  bool optionsEnded = false;
  for (size_t index = 1; index < arguments.size; ++index) {
    Text argument = text(arguments[index]);
    if (optionsEnded || argument.size < 2 || argument[0] != '-') {
      if (options.inputCount == program.tapes)
        refuseInput(argument, program.tapes);
      options.inputs[options.inputCount++] = argument.data;
    } else if (argument == "--") {
      optionsEnded = true;
    } else if (argument == "-h" || argument == "--help") {
      printHelp(program, arguments[0]);
    } else {
      index = parseOption(options, arguments, index);
    }
  }
  checkAndComplete(program, options);
  return options;
}

} // namespace tmc::rt
