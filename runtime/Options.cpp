#include "runtime/Options.h"

#include "runtime/System.h"
#include "runtime/Writer.h"

namespace tmc::rt {
namespace {

constexpr const char *optionHelp = R"(
  INPUT                   UTF-8, a character a cell; default: the machine's own input
  -f, --input-file PATH   the input from a file, or from standard input if PATH is -
  --batch PATH            a run and a result line for each line of the file
  --max-steps N           apply at most N rules (1e9 and 1_000 are understood)
  --max-memory SIZE       cap on tape memory (512M, 8G)
  --json                  the result as one line of JSON
  --tape text|count|none  report each tape whole, its head and non-blank count, or its head
  --trace                 every step, on standard error
  --break                 show the configuration at each breakpoint; on a terminal, wait
  --keys K1,K2            each time the machine halts, press the next key
  --sample N              binary snapshots about N cells wide instead of the tapes, for tmc draw
  --engine NAME           code, table, sweeping-table, windows or narrow-windows
  -q, --quiet             no summary or progress
  --                      the end of options

Exit codes: 0 accept or halt; 1 reject, no-rule or off-tape; 2 an error; 3 step-limit;
4 memory-limit; 128 + the signal when interrupted.
)";

bool isDigit(char c) { return c >= '0' && c <= '9'; }

uint64_t parseSteps(Text spelling) {
  uint64_t steps = 0;
  if (!parseNumber(spelling, 1, steps))
    fail("--max-steps needs a whole number below 2^64, such as 1000 or 1e9, not '", Escaped{spelling}, "'");
  return steps;
}

uint64_t parseDensity(Text spelling) {
  uint64_t density = 0;
  if (!parseNumber(spelling, 1, density) || density < 1 || density > 65536)
    fail("--sample needs a number from 1 to 65536, not '", Escaped{spelling}, "'");
  return density;
}

uint64_t parseSize(Text spelling) {
  Text digits = spelling;
  auto dropSuffix = [&](char letter) {
    bool present = digits.size && (digits[digits.size - 1] | 0x20) == letter;
    digits.size -= present;
    return present;
  };
  if (dropSuffix('b'))
    dropSuffix('i');
  int shift = dropSuffix('k') ? 10 : dropSuffix('m') ? 20 : dropSuffix('g') ? 30 : dropSuffix('t') ? 40 : 0;
  uint64_t bytes = 0;
  if (!parseNumber(digits, uint64_t{1} << shift, bytes) || !bytes)
    fail("--max-memory needs a size above zero, such as 512M or 8G, not '", Escaped{spelling}, "'");
  return bytes;
}

/// The index of `value` among choices that are separated by `|`.
template <class Choice>
Choice parseChoice(Text option, Text value, const char *choices) {
  Text rest = text(choices);
  for (int index = 0; rest.size; ++index)
    if (takeField(rest, '|') == value)
      return static_cast<Choice>(index);
  fail(option, " needs one of ", choices, ", not '", Escaped{value}, "'");
}

void checkKeys(const Program &program, Text keys) {
  while (keys.size)
    if (Text name = takeField(keys, ','); !findKey(program, name)) {
      complain() << "the machine has no key '" << Escaped{name} << "'; it has" << (program.keys.size ? ":" : " none");
      for (const Key &key : program[program.keys])
        err << ' ' << Escaped{program[key.name]};
      err << '\n';
      finish(exitUsage);
    }
}

} // namespace

bool parseNumber(Text spelling, uint64_t unit, uint64_t &value) {
  int exponent = 0;
  size_t at = 0;
  bool inFraction = false;
  value = 0;
  for (; at < spelling.size && (spelling[at] | 0x20) != 'e'; ++at) {
    bool betweenDigits = at > 0 && at + 1 < spelling.size && isDigit(spelling[at + 1]);
    if (isDigit(spelling[at])) {
      if (__builtin_mul_overflow(value, 10, &value) || __builtin_add_overflow(value, spelling[at] - '0', &value))
        return false;
      exponent -= inFraction;
    } else if (spelling[at] == '.' && betweenDigits && !inFraction) {
      inFraction = true;
    } else if (spelling[at] != '_' || !betweenDigits) {
      return false;
    }
  }
  if (at < spelling.size) {
    Text power = spelling.from(at + 1 + (at + 1 < spelling.size && spelling[at + 1] == '+'));
    if (power.size < 1 || power.size > 2 || !isDigit(power[0]) || !isDigit(power[power.size - 1]))
      return false;
    exponent += (power.size == 2 ? 10 * (power[0] - '0') : 0) + power[power.size - 1] - '0';
  }
  if (at == 0 || __builtin_mul_overflow(value, unit, &value))
    return false;
  for (; exponent < 0; ++exponent, value /= 10)
    if (value % 10 && unit == 1)
      return false;
  for (; exponent > 0; --exponent)
    if (__builtin_mul_overflow(value, 10, &value))
      return false;
  return true;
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
      if (options.input)
        fail("a second input '", Escaped{argument}, "'; quote an input that holds spaces");
      options.input = argument.data;
      continue;
    }
    Text name = argument.first(find(argument, '='));
    auto takeValue = [&] {
      if (name.size < argument.size)
        return argument.from(name.size + 1);
      if (++index == arguments.size)
        fail(name, " needs a value");
      return text(arguments[index]);
    };
    if (argument == "--")
      optionsEnded = true;
    else if (argument == "--json")
      options.json = true;
    else if (argument == "--trace")
      options.trace = true;
    else if (argument == "--break")
      options.breakpoints = true;
    else if (argument == "-q" || argument == "--quiet")
      options.quiet = true;
    else if (name == "-f" || name == "--input-file")
      options.inputFile = takeValue().data;
    else if (name == "--batch")
      options.batchFile = takeValue().data;
    else if (name == "--max-steps")
      options.maxSteps = parseSteps(takeValue());
    else if (name == "--max-memory")
      options.maxMemory = parseSize(takeValue());
    else if (name == "--sample")
      options.sampleDensity = parseDensity(takeValue());
    else if (name == "--tape")
      options.tape = parseChoice<TapeReport>(name, takeValue(), "text|count|none");
    else if (name == "--engine")
      options.engine = parseChoice<Engine>(name, takeValue(), "code|table|sweeping-table|windows|narrow-windows");
    else if (name == "--keys")
      checkKeys(program, options.keys = takeValue());
    else if (argument == "-h" || argument == "--help") {
      out << "Runs the Turing machine " << Escaped{program[program.name]}
          << ".\n\nusage: " << Escaped{text(arguments[0])} << " [INPUT] [options]\n"
          << optionHelp;
      finish(0);
    } else
      fail("unknown option '", Escaped{argument}, "'; see --help, and put -- before an input that starts with -");
  }
  if (!!options.input + !!options.inputFile + !!options.batchFile > 1)
    fail("give only one of INPUT, --input-file and --batch");
  if (options.sampleDensity && (options.json || options.batchFile || sys::isTerminal(sys::standardOutput)))
    fail("--sample needs a file or a pipe to itself: no terminal, --json or --batch");
  if (options.sampleDensity)
    options.tape = TapeReport::Count;
  return options;
}

} // namespace tmc::rt
