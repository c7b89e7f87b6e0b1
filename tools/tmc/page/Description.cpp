#include "tools/tmc/page/Description.h"

#include "codegen/image/Image.h"
#include "ir/text/Arrows.h"
#include "ir/text/Syntax.h"
#include "tools/tmc/Appearance.h"

#include <llvm/Support/Base64.h>
#include <llvm/Support/JSON.h>

#include <set>

namespace tmc::page {
namespace {

/// A larger graph could not be read, and takes seconds to lay out.
constexpr size_t mostGraphStates = 64, mostGraphArrows = 200;
/// Past these a page would be slow to open, and knows no rules or no source.
constexpr size_t mostEdges = 100'000, mostSourceBytes = 2 << 20;
/// That of page.css.
constexpr Rgb darkBackground = 0x101318;

class Describer {
public:
  Describer(const frontend::Loaded &loaded, llvm::raw_ostream &stream)
      : machine(loaded.machine), source(loaded.text), json(stream), hasSource(source.size() <= mostSourceBytes),
        hasRules(machine.edgeCount() <= mostEdges) {
    for (size_t at = 0; hasSource && (at = source.find('\n', at)) != std::string::npos; ++at)
      lineEnds.push_back(at);
  }

  /// Returns whether the page has a graph.
  bool describe(std::string_view module) {
    json.objectBegin();
    describeTapes();
    json.attributeArray("states", [&] {
      for (const ir::State &state : machine.states)
        describeState(state);
    });
    json.attribute("start", machine.start);
    json.attribute("isNondeterministic", machine.isNondeterministic());
    if (machine.stepLimit)
      json.attribute("stepLimit", std::to_string(*machine.stepLimit));
    list("keys", llvm::map_range(machine.keys, std::mem_fn(&ir::Key::name)));
    describeSource();
    bool hasGraph = describeArrows();
    describeImage();
    json.attribute("module", llvm::encodeBase64(module));
    json.objectEnd();
    return hasGraph;
  }

private:
  template <class Range>
  void list(llvm::StringRef name, const Range &values) {
    json.attributeArray(name, [&] {
      for (const auto &value : values)
        json.value(value);
    });
  }

  size_t lineOf(ir::Location location) const {
    return hasSource && location != ir::nowhere ? llvm::lower_bound(lineEnds, location) - lineEnds.begin() + 1 : 0;
  }

  void describeTapes() {
    json.attribute("tapes", machine.tapes);
    json.attribute("dimensions", machine.dimensions);
    list("symbols", machine.symbols);
    json.attribute("input", machine.input.text);
    json.attribute("refusesUnnamed", machine.input.namedOnly);
    if (machine.wall)
      json.attribute("wall", machine.wall->lastCell);
    if (machine.dimensions > 1)
      json.attributeObject("plane", [&] { describePlane(); });
  }

  void describePlane() {
    json.attributeArray("axes", [&] {
      constexpr const char *names[] = {nullptr, "x", "y", "z"};
      for (Viewpoint viewpoint(machine); auto [kind, coordinate] : viewpoint.dimensions())
        names[kind] ? json.value(names[kind]) : json.value(coordinate);
    });
    json.attribute("hasGrid", machine.display.grid.value_or(true));
    Palette palette(machine.display);
    json.attributeObject("light", [&] { describePalette(palette); });
    // A machine's own colours were chosen for its own background, or for the light one.
    if (machine.display.colors.empty())
      palette.background = darkBackground;
    json.attributeObject("dark", [&] { describePalette(palette); });
  }

  void describePalette(const Palette &palette) {
    auto colorsOf = [&](ir::Symbol symbol, llvm::StringRef spelling) {
      auto [fill, ink] = palette.cell(symbol, spelling);
      return llvm::json::Array{fill, ink.value_or(isDark(fill) ? 0xffffff : 0)};
    };
    json.attribute("head", palette.head);
    if (palette.grid)
      json.attribute("grid", *palette.grid);
    json.attributeArray("cells", [&] {
      for (auto [symbol, spelling] : llvm::enumerate(machine.symbols))
        json.value(colorsOf(symbol, spelling));
    });
    json.attributeArray("unnamed", [&] {
      for (const ir::Display::Color &color : machine.display.colors)
        if (color.part == ir::Display::Color::Cell)
          json.value(llvm::json::Array{color.symbol, colorsOf(machine.unnamedSymbol(), color.symbol)});
    });
    json.attribute("otherwise", colorsOf(machine.unnamedSymbol(), ""));
  }

  void describeState(const ir::State &state) {
    json.object([&] {
      json.attribute("name", state.name);
      json.attribute("verdict", llvm::StringRef(ir::syntax::verdicts[static_cast<size_t>(state.verdict)]));
      json.attribute("isFinal", state.edges.empty());
      json.attribute("line", lineOf(state.location));
      if (hasRules && hasSource)
        list("ruleLines", llvm::map_range(state.edges, [&](const ir::Edge &edge) { return lineOf(edge.location); }));
    });
  }

  void describeSource() {
    std::set<size_t> breakpoints;
    for (const ir::State &state : machine.states)
      for (const ir::Edge &edge : state.edges)
        if (edge.breakpoint)
          breakpoints.insert(lineOf(edge.location));
    json.attribute("hasBreakpoints", !breakpoints.empty());
    breakpoints.erase(0);
    if (hasSource)
      json.attributeObject("source", [&] {
        json.attribute("text", llvm::StringRef(source));
        list("breakpoints", breakpoints);
      });
  }

  bool describeArrows() {
    if (!hasRules || machine.states.size() > mostGraphStates)
      return false;
    std::vector<ir::Arrow> arrows = ir::findArrows(machine);
    if (arrows.size() > mostGraphArrows)
      return false;
    json.attributeArray("arrows", [&] {
      for (const ir::Arrow &arrow : arrows) {
        llvm::json::Array label;
        for (const ir::Arrow::Line &line : arrow.label)
          label.push_back(llvm::json::Object{{"text", line.text}, {"rules", llvm::json::Array(line.edges)}});
        json.value(llvm::json::Object{{"from", arrow.from}, {"to", arrow.to}, {"label", std::move(label)}});
      }
    });
    return true;
  }

  void describeImage() {
    if (!hasRules)
      return;
    if (std::optional<codegen::Image> image = llvm::expectedToOptional(codegen::Image::build(machine, {})))
      json.attribute("image", llvm::encodeBase64(image->bytes));
  }

  const ir::Machine &machine;
  const std::string &source;
  llvm::json::OStream json;
  const bool hasSource, hasRules;
  std::vector<ir::Location> lineEnds;
};

} // namespace

Description describe(const frontend::Loaded &loaded, std::string_view module) {
  Description description;
  llvm::raw_string_ostream stream(description.json);
  description.hasGraph = Describer(loaded, stream).describe(module);
  return description;
}

} // namespace tmc::page
