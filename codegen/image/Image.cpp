#include "codegen/image/Image.h"

#include "codegen/image/SweepMap.h"
#include "ir/Unicode.h"
#include "runtime/Abi.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/StringMap.h>
#include <llvm/Support/MathExtras.h>

#include <cstring>
#include <map>

namespace tmc::codegen {
namespace {

/// Code addresses the image with 32-bit displacements.
constexpr size_t mostImageBytes = size_t{1900} << 20;

rt::Verdict convert(ir::Verdict verdict) {
  constexpr rt::Verdict verdicts[] = {rt::Verdict::Halt, rt::Verdict::Accept, rt::Verdict::Reject, rt::Verdict::NoRule};
  return verdicts[static_cast<unsigned>(verdict)];
}

/// Most alphabets have their cases in two blocks, or side by side.
std::vector<rt::Folding> upperCaseFoldings() {
  constexpr char32_t afterLastCasedLetter = 0x1f000;
  std::vector<rt::Folding> foldings;
  for (char32_t character = 0; character < afterLastCasedLetter; ++character) {
    auto distance = static_cast<int32_t>(ir::toUpper(character) - character);
    if (distance == 0)
      continue;
    rt::Folding *run = foldings.empty() ? nullptr : &foldings.back();
    uint32_t gap = run ? character - run->last : 0;
    if (run && run->distance == distance && gap <= 2 && (run->count == 1 || gap == run->spacing))
      *run = {character, distance, static_cast<uint16_t>(run->count + 1), static_cast<uint16_t>(gap)};
    else
      foldings.push_back({character, distance});
  }
  return foldings;
}

bool hasKeepingSweep(const ir::State &state) {
  auto keepsSome = [](const ir::Action &action) {
    if (action.maps())
      return llvm::any_of(action.read.listed(), [&](ir::Symbol seen) { return action.written(seen) == seen; });
    return action.keeps() || action.read.contains(action.write[0]);
  };
  return llvm::any_of(state.edges,
                      [&](const ir::Edge &edge) { return edge.sweep && llvm::all_of(edge.actions, keepsSome); });
}

class ImageBuilder {
public:
  explicit ImageBuilder(const ir::Machine &machine) : machine(machine), layout(machine) {}

  std::string build(const ImageOptions &options) {
    program.requiredFeatures = options.requiredFeatures;
    describeTapes();
    describeInput();
    describeStates();
    if (machine.goal)
      describeSearch(*machine.goal);
    describeTraits(options);
    std::memcpy(bytes.data(), &program, sizeof program);
    return std::move(bytes);
  }

private:
  template <class Range, class T = Range::value_type>
  rt::Array<T> append(const Range &items) {
    static_assert(std::has_unique_object_representations_v<T>, "padding would make builds differ");
    bytes.resize(llvm::alignTo(bytes.size(), alignof(T)));
    rt::Array<T> array{static_cast<uint32_t>(bytes.size()), static_cast<uint32_t>(items.size())};
    bytes.append(reinterpret_cast<const char *>(items.data()), items.size() * sizeof(T));
    return array;
  }

  /// Generated machines repeat the same few sets, moves and tables in every state.
  template <class Range, class T = Range::value_type>
  rt::Array<T> share(const Range &items) {
    if (items.empty())
      return {};
    auto [entry, isNew] = shared[alignof(T) > 1].try_emplace(
        llvm::StringRef(reinterpret_cast<const char *>(items.data()), items.size() * sizeof(T)));
    if (isNew)
      entry->second = append(items).offset;
    return {entry->second, static_cast<uint32_t>(items.size())};
  }

  void describeTapes() {
    program.name = append(machine.name);
    program.tapes = machine.tapes;
    program.dimensions = machine.dimensions;
    program.cellBytes = layout.cellBytes;
    llvm::copy(layout.tileBits, program.tileBits);
    program.tileCarries = layout.tileCarries;
    program.outputEndsAtBlank = machine.outputEndsAtBlank;
    if (machine.wall) {
      program.wall = machine.wall->lastCell;
      program.wallKind = machine.wall->kind == ir::Wall::Stay ? rt::WallKind::Stay : rt::WallKind::Fall;
    }
    std::vector<rt::Fill> fills;
    fills.reserve(machine.fills.size());
    for (const ir::Fill &fill : machine.fills)
      fills.push_back({append(fill.low), append(fill.high), fill.symbol});
    program.fills = append(fills);
  }

  void describeInput() {
    std::vector<rt::Array<char>> spellings;
    std::map<char32_t, ir::Symbol> symbols;
    for (const std::string &spelling : machine.symbols) {
      if (auto character = ir::singleCharacter(spelling))
        symbols[*character] = spellings.size();
      spellings.push_back(append(spelling));
    }
    for (char32_t character : machine.input.blanks)
      symbols[character] = ir::blank;
    std::vector<rt::Mapping> mappings;
    mappings.reserve(symbols.size());
    for (auto [character, symbol] : symbols)
      mappings.push_back({character, symbol});
    program.spellings = append(spellings);
    program.symbolOfCharacter = append(mappings);
    if (machine.input.upperCase)
      program.foldings = append(upperCaseFoldings());
    program.refusesUnnamed = machine.input.namedOnly;
    program.ownInput = append(machine.input.text);
    program.headMarker = machine.input.headMarker.value_or(rt::none);
    program.terminator = machine.input.terminator.value_or(rt::none);
  }

  rt::Action describe(const ir::Action &action) {
    auto [offset, carries, side] = layout.displace(action.move);
    return {share(action.read.listed()),
            share(action.write),
            share(action.move),
            action.read.isComplement(),
            offset,
            carries,
            side};
  }

  rt::Array<rt::Edge> describeEdges(const ir::State &state) {
    std::optional<SweepMap> maps[] = {buildSweepMap(machine, state, -1), buildSweepMap(machine, state, 1)};
    llvm::SmallVector<rt::Edge> edges;
    for (const ir::Edge &edge : state.edges) {
      llvm::SmallVector<rt::Action> actions;
      for (const ir::Action &action : edge.actions)
        actions.push_back(describe(action));
      edges.push_back({.actions = share(actions),
                       .target = edge.target,
                       .sweeps = edge.sweep,
                       .breakpoint = edge.breakpoint,
                       .prints = edge.prints});
      if (const auto &map = maps[edge.actions[0].move[0] > 0]; edge.sweep && map) {
        edges.back().sweepMap = share(map->entries);
        edges.back().sweepRewrites = map->rewrites;
      }
    }
    return append(edges);
  }

  void linkNamesakes(std::vector<rt::State> &states) const {
    llvm::DenseMap<llvm::StringRef, uint32_t> lastOfName(states.size());
    for (uint32_t id = 0; id < states.size(); ++id) {
      states[id].namesake = id;
      uint32_t &last = lastOfName.try_emplace(machine.states[id].name, id).first->second;
      std::swap(states[id].namesake, states[std::exchange(last, id)].namesake);
    }
  }

  void describeStates() {
    std::vector<rt::State> states;
    for (const ir::State &state : machine.states)
      if (bytes.size() <= mostImageBytes)
        states.push_back({append(state.name), describeEdges(state), convert(state.verdict)});
    linkNamesakes(states);
    std::vector<rt::Key> keys;
    keys.reserve(machine.keys.size());
    for (const ir::Key &key : machine.keys)
      keys.push_back({append(key.name), key.state});
    program.states = append(states);
    program.keys = append(keys);
    program.start = machine.start;
    program.stepLimit = machine.stepLimit.value_or(program.stepLimit);
    // Printing needs the cells behind the head.
    if (machine.lookback && !prints)
      program.lookback = *machine.lookback;
  }

  void describeSearch(ir::Verdict goal) {
    std::vector<rt::Array<uint8_t>> ties;
    ties.reserve(machine.states.size());
    for (const ir::State &state : machine.states)
      ties.push_back(
          share(llvm::to_vector_of<uint8_t>(llvm::map_range(state.edges, std::mem_fn(&ir::Edge::alternative)))));
    program.ties = append(ties);
    program.goal = convert(goal);
  }

  void describeTraits(const ImageOptions &options) {
    auto note = [&](rt::Trait trait, bool holds) { program.traits |= holds ? trait : 0; };
    bool isStepped = !machine.isNondeterministic();
    note(rt::HasBlocks, isStepped && options.hasBlocks);
    note(rt::FitsTable, isStepped && rt::tableBytesFor(machine.states.size(), machine.symbols.size(), machine.tapes,
                                                       layout.cellBytes) <= rt::mostTableBytes);
    note(rt::HasLines, machine.dimensions == 1);
    note(rt::HasOneLine, machine.isSingleLine());
    note(rt::HasSeveralLines, machine.tapes > 1);
    note(rt::HasPlane, machine.dimensions > 1);
    note(rt::HasByteCells, layout.cellBytes == 1);
    note(rt::Compresses, isStepped && machine.isSingleLine() && !prints);
    note(rt::Races, isStepped && options.racesEngines);
    note(rt::IsNondeterministic, !isStepped);
    note(rt::MovesInTwoDimensions, machine.dimensions > 1 && layout.tileBits[0] == rt::squareTileBits &&
                                       layout.tileBits[1] == rt::squareTileBits);
    note(rt::SweepsBack, machine.dimensions == 1 && !machine.lookback && llvm::any_of(machine.states, hasKeepingSweep));
  }

  const ir::Machine &machine;
  Layout layout;
  rt::Program program;
  const bool prints = machine.prints();
  std::string bytes = std::string(sizeof(rt::Program), '\0');
  /// Offsets by content, for bytes and for words.
  llvm::StringMap<uint32_t> shared[2];
};

} // namespace

llvm::Expected<Image> Image::build(const ir::Machine &machine, const ImageOptions &options) {
  std::string image = ImageBuilder(machine).build(options);
  if (image.size() > mostImageBytes)
    return llvm::createStringError("the machine's tables exceed the limit of 1,900 MiB");
  return Image{std::move(image)};
}

} // namespace tmc::codegen
