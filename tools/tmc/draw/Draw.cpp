// `tmc draw`.
#include "runtime/core/Status.h"
#include "tools/tmc/Commands.h"
#include "tools/tmc/Compiler.h"
#include "tools/tmc/OutputFile.h"
#include "tools/tmc/RunOptions.h"
#include "tools/tmc/draw/Artist.h"

#include <fmt/core.h>
#include <llvm/Support/MathExtras.h>

namespace tmc::draw {
namespace {

constexpr uint64_t defaultLineSteps = 100'000'000, defaultPlaneSteps = 1'000'000;
constexpr int exitStepLimit = rt::rowOf(rt::Status::StepLimit).exitCode;
constexpr int exitSignalled = rt::rowOf(rt::Status::Interrupted).exitCode;
constexpr int smallestSide = 32, largestSide = 4096;

std::optional<Size> parseSize(llvm::StringRef text) {
  auto [width, height] = text.contains('x') ? text.split('x') : std::pair(text, text);
  Size size;
  if (width.getAsInteger(10, size.width) || height.getAsInteger(10, size.height) ||
      std::min(size.width, size.height) < smallestSide || std::max(size.width, size.height) > largestSide)
    return std::nullopt;
  return size;
}

struct Draw : StartOptions {
  Compiler compiler;
  std::optional<std::string> output, size, from, maxSteps, maxMemory, keys;
  bool quiet = false, isPlain = false;

  uint64_t firstStep() const { return from ? *parseSteps(*from) : 0; }

  std::vector<std::string> argumentsFor(const ir::Machine &machine, int density) const {
    uint64_t limit = machine.stepLimit.value_or(
        machine.dimensions > 1 ? defaultPlaneSteps : llvm::SaturatingAdd(firstStep(), defaultLineSteps));
    std::vector<std::string> arguments{"tmc draw",
                                       "--sample",
                                       std::to_string(density),
                                       "--sample-from",
                                       std::to_string(firstStep()),
                                       "--max-steps",
                                       maxSteps.value_or(std::to_string(limit))};
    if (quiet)
      arguments.emplace_back("-q");
    for (auto [name, value] :
         {std::pair("-f", inputFile), {"--max-memory", maxMemory}, {"--keys", keys}, {"--head", head}})
      if (value)
        arguments.insert(arguments.end(), {name, *value});
    arguments.emplace_back("--");
    arguments.insert(arguments.end(), inputs.begin(), inputs.end());
    return arguments;
  }

  int save(Artist &artist) const {
    Picture picture = artist.render(!isPlain);
    std::optional<std::string> png = picture.encodePng();
    if (!png || writeOutput(*output, *png, compiler.file))
      return exitError;
    if (!quiet)
      err() << fmt::format("{}x{} pixels: {}\n{}\n", picture.size.width, picture.size.height, artist.describe(),
                           artist.legend());
    return 0;
  }

  int run() {
    std::optional<Size> most = parseSize(size.value_or("1024"));
    if (!most)
      return reportError(fmt::format("--size needs N or WIDTHxHEIGHT, from {} to {} pixels, not '{}'", smallestSide,
                                     largestSide, *size));
    if (from && !parseSteps(*from))
      return reportError(describeBadSteps("--from", *from));
    if (std::string mistake = check(compiler.file); !mistake.empty())
      return reportError(mistake);
    if (!output)
      return reportError("name the picture with -o OUT.png");
    if (inputFile && isSameFile(*output, *inputFile))
      return reportError("the output " + *output + " is the input itself; choose another with -o");
    std::optional<frontend::Loaded> loaded = compiler.allowsName(*output, "png") ? compiler.load() : std::nullopt;
    if (!loaded)
      return exitError;
    if (from && loaded->machine.dimensions > 1)
      return reportError(
          "--from needs tapes of one dimension; a plane is drawn at its last step, which --max-steps sets");

    Artist artist(loaded->machine, *most);
    std::vector<std::string> arguments = argumentsFor(loaded->machine, artist.density());
    bool hasDefaultLimit = !maxSteps && !loaded->machine.stepLimit;
    std::optional<std::string> executable = compiler.compile(std::move(loaded->machine), Compiler::Kind::Executable);
    SampledRun run;
    if (!executable || !run.start(*executable, arguments))
      return exitError;
    bool isComplete = artist.watch(run);
    int exitCode = run.wait();
    if (!isComplete)
      return std::max(exitCode, exitError);
    if (exitCode == exitStepLimit && hasDefaultLimit && !quiet)
      err() << "that is the default limit for a picture; --max-steps sets another\n";
    if (artist.startsBefore(firstStep()))
      reportWarning(fmt::format("the run ended before step {}, so the picture shows only its end", firstStep()));
    // However the machine ended, the picture of that is a success, unless the user cut it short.
    int failure = save(artist);
    return failure || exitCode < exitSignalled ? failure : exitCode;
  }
};

} // namespace
} // namespace tmc::draw

tmc::Action tmc::declareDraw(CommandLine &line) {
  auto draw = std::make_shared<draw::Draw>();
  line.option("-o,--output", "OUT", "The PNG file to write, or - for standard output", draw->output);
  line.option("--size", "N[xN]", "The largest width and height, in pixels; default: 1024", draw->size);
  line.option("--from", "N", "Begin the picture at this step", draw->from);
  line.flag("--plain", "Only the cells: no key, symbols, states or steps", [=] { draw->isPlain = true; });
  line.option("--max-steps", "N", "Default: the file's own limit, else 1e8, or 1e6 with several dimensions",
              draw->maxSteps);
  line.option("--max-memory", "SIZE", "Cap on tape memory (512M, 8G)", draw->maxMemory);
  line.option("--keys", "K1,K2", "Each time the machine halts, press the next key", draw->keys);
  line.flag("-q,--quiet", "No summary, legend or progress", [=] { draw->quiet = true; });
  draw->compiler.declareOptions(line);
  line.group("Input options");
  draw->declare(line);
  return [=] { return draw->run(); };
}
