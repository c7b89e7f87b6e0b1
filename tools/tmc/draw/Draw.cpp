// `tmc draw`.
#include "ir/Limits.h"
#include "ir/text/Syntax.h"
#include "runtime/support/Numbers.h"
#include "tools/tmc/Commands.h"
#include "tools/tmc/Compiler.h"
#include "tools/tmc/OutputFile.h"
#include "tools/tmc/draw/Diagram.h"
#include "tools/tmc/draw/Key.h"
#include "tools/tmc/draw/PlaneMap.h"

#include <fmt/core.h>
#include <llvm/Support/MathExtras.h>

namespace tmc::draw {
namespace {

constexpr uint64_t defaultLineSteps = 100'000'000, defaultPlaneSteps = 1'000'000;
constexpr int exitStepLimit = 3, exitSignalled = 128;
constexpr int smallestSide = 32, largestSide = 4096, smallestSideWithText = 200;
/// The samples that are kept grow with the square of this.
constexpr int highestDensity = 2048;

std::optional<Size> parseSize(llvm::StringRef text) {
  auto [width, height] = text.contains('x') ? text.split('x') : std::pair(text, text);
  Size size;
  if (width.getAsInteger(10, size.width) || height.getAsInteger(10, size.height) ||
      std::min(size.width, size.height) < smallestSide || std::max(size.width, size.height) > largestSide)
    return std::nullopt;
  return size;
}

/// Turns the records of a run into a picture.
class Artist {
public:
  Artist(const ir::Machine &machine, Size most)
      : most(most), dimensions(machine.dimensions), wantsGrid(machine.display.grid.value_or(true)),
        palette(machine.display), viewpoint(machine) {
    for (const std::string &spelling : machine.symbols)
      addSymbol(spelling);
    if (dimensions > 1)
      plane.emplace(most);
    else
      diagram.emplace(machine.tapes, density());
  }

  int density() const { return std::min(std::max(most.width, most.height), highestDensity); }

  /// False if the run's output ended early.
  bool watch(SampledRun &run) {
    std::string state;
    for (auto kind = run.read<rt::SampleKind>(); !run.isCutShort(); kind = run.read<rt::SampleKind>()) {
      if (kind == rt::SampleKind::End)
        return true;
      if (kind == rt::SampleKind::Lines)
        diagram->readSnapshot(run, std::exchange(state, ""));
      else if (kind == rt::SampleKind::State)
        state = readText(run);
      else if (kind == rt::SampleKind::Spelling)
        addSymbol(readText(run));
      else
        readPoint(run, kind);
    }
    return false;
  }

  Picture render(bool wantsText) {
    if (!wantsText || std::min(most.width, most.height) < smallestSideWithText)
      return renderCells(most, /*wantsText=*/false);
    Key key(symbols, palette, most.width);
    Picture cells = renderCells({most.width, most.height - key.size().height}, wantsText);
    Picture picture({std::max(cells.size.width, key.size().width), cells.size.height + key.size().height},
                    palette.background);
    picture.paste(cells);
    key.draw(picture, cells.size.height);
    return picture;
  }

  std::string describe() const { return plane ? plane->describe() : diagram->describe(); }
  bool startsBefore(uint64_t step) const { return diagram && diagram->start() < step; }

  std::string legend() const {
    constexpr size_t mostListed = 16;
    const auto &[spellings, looks] = symbols;
    std::string words = "colours:";
    for (size_t symbol = 0; symbol < std::min(spellings.size(), mostListed); ++symbol)
      words += fmt::format(" {} #{:06x},", ir::syntax::cite(spellings[symbol]), looks[symbol].fill);
    if (spellings.size() > mostListed)
      words += fmt::format(" {} more,", spellings.size() - mostListed);
    return words + fmt::format(" head #{:06x}", palette.head);
  }

private:
  void addSymbol(const std::string &spelling) {
    auto &[spellings, looks] = symbols;
    looks.resize(spellings.size());
    looks.push_back(palette.cell(spellings.size(), spelling));
    spellings.push_back(spelling);
    looks.push_back(palette.cell(spellings.size(), ""));
  }

  Picture renderCells(Size room, bool wantsText) {
    return plane ? plane->render(room, palette, symbols, wantsGrid, wantsText)
                 : diagram->render(room, palette, symbols, wantsText);
  }

  static std::string readText(SampledRun &run) {
    std::string text(run.read<uint8_t>(), '\0');
    run.read(text.data(), text.size());
    return text;
  }

  void readPoint(SampledRun &run, rt::SampleKind kind) {
    int64_t coordinates[ir::limits::dimensions];
    for (unsigned d = 0; d < dimensions; ++d)
      coordinates[d] = run.read<int64_t>();
    llvm::ArrayRef position(coordinates, dimensions);
    if (kind == rt::SampleKind::Cell) {
      ir::Symbol symbol = std::min<size_t>(run.read<uint32_t>(), symbols.looks.size() - 1);
      if (viewpoint.shows(position))
        plane->add(viewpoint.project(position), symbol, symbols.looks[symbol].fill);
    } else if (viewpoint.shows(position)) {
      plane->placeHead(viewpoint.project(position));
    }
  }

  Size most;
  unsigned dimensions;
  bool wantsGrid;
  Palette palette;
  Viewpoint viewpoint;
  Symbols symbols;
  std::optional<Diagram> diagram;
  std::optional<PlaneMap> plane;
};

struct Draw {
  Compiler compiler;
  std::vector<std::string> inputs;
  std::optional<std::string> inputFile, head, output, size, from, maxSteps, maxMemory, keys;
  uint64_t firstStep = 0;
  bool quiet = false, isPlain = false;

  std::vector<std::string> argumentsFor(const ir::Machine &machine, int density) const {
    uint64_t limit = machine.stepLimit.value_or(
        machine.dimensions > 1 ? defaultPlaneSteps : llvm::SaturatingAdd(firstStep, defaultLineSteps));
    std::vector<std::string> arguments{"tmc draw",
                                       "--sample",
                                       std::to_string(density),
                                       "--sample-from",
                                       std::to_string(firstStep),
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
    if (from && !rt::parseNumber({from->data(), from->size()}, 1, firstStep))
      return reportError("--from needs a whole number below 2^64, such as 1000 or 1e9, not '" + *from + "'");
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
    if (artist.startsBefore(firstStep))
      reportWarning(fmt::format("the run ended before step {}, so the picture shows only its end", firstStep));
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
  line.option("-f,--input-file", "PATH", "The input from a file, or from standard input if PATH is -", draw->inputFile);
  line.option("--head", "N", "The first head starts on cell N, or X,Y on a plane", draw->head);
  line.option("--from", "N", "Begin the picture at this step", draw->from);
  line.flag("--plain", "Only the cells: no key, symbols, states or steps", [=] { draw->isPlain = true; });
  line.option("--max-steps", "N", "Default: the file's own limit, else 1e8, or 1e6 with several dimensions",
              draw->maxSteps);
  line.option("--max-memory", "SIZE", "Cap on tape memory (512M, 8G)", draw->maxMemory);
  line.option("--keys", "K1,K2", "Each time the machine halts, press the next key", draw->keys);
  line.flag("-q,--quiet", "No summary, legend or progress", [=] { draw->quiet = true; });
  draw->compiler.declareOptions(line);
  line.positional("INPUT", "For each tape, a character a cell; default: the machine's own input", draw->inputs,
                  /*isRequired=*/false);
  return [=] { return draw->run(); };
}
