#include "tools/tmc/draw/Artist.h"

#include "ir/Limits.h"
#include "ir/text/Syntax.h"
#include "tools/tmc/draw/Key.h"

#include <fmt/core.h>

namespace tmc::draw {
namespace {

constexpr int smallestSideWithText = 200;
/// The samples that are kept grow with the square of this.
constexpr int highestDensity = 2048;

std::string readText(SampledRun &run) {
  std::string text(run.read<uint8_t>(), '\0');
  run.read(text.data(), text.size());
  return text;
}

} // namespace

Artist::Artist(const ir::Machine &machine, Size most)
    : most(most), dimensions(machine.dimensions), wantsGrid(machine.display.grid.value_or(true)),
      palette(machine.display), viewpoint(machine) {
  for (const std::string &spelling : machine.symbols)
    addSymbol(spelling);
  if (dimensions > 1)
    plane.emplace(most);
  else
    diagram.emplace(machine.tapes, density());
}

int Artist::density() const { return std::min(std::max(most.width, most.height), highestDensity); }

bool Artist::watch(SampledRun &run) {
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

Picture Artist::render(bool wantsText) {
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

std::string Artist::legend() const {
  constexpr size_t mostListed = 16;
  const auto &[spellings, looks] = symbols;
  std::string words = "colours:";
  for (size_t symbol = 0; symbol < std::min(spellings.size(), mostListed); ++symbol)
    words += fmt::format(" {} #{:06x},", ir::syntax::cite(spellings[symbol]), looks[symbol].fill);
  if (spellings.size() > mostListed)
    words += fmt::format(" {} more,", spellings.size() - mostListed);
  return words + fmt::format(" head #{:06x}", palette.head);
}

void Artist::addSymbol(const std::string &spelling) {
  auto &[spellings, looks] = symbols;
  looks.resize(spellings.size());
  looks.push_back(palette.cell(spellings.size(), spelling));
  spellings.push_back(spelling);
  looks.push_back(palette.cell(spellings.size(), ""));
}

Picture Artist::renderCells(Size room, bool wantsText) {
  return plane ? plane->render(room, palette, symbols, wantsGrid, wantsText)
               : diagram->render(room, palette, symbols, wantsText);
}

void Artist::readPoint(SampledRun &run, rt::SampleKind kind) {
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

} // namespace tmc::draw
