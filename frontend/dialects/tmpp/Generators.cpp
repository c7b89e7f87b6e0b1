#include "frontend/dialects/tmpp/Generators.h"

#include "frontend/Hints.h"
#include "ir/Limits.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/StringSwitch.h>
#include <llvm/Support/MathExtras.h>

namespace tmc::frontend::tmpp {
namespace {

/// In the order of `argumentNames`.
enum Argument : uint8_t { Items, Track, Symbols, Store, Recall, ArgumentCount };

/// Long rules and empty lists can make much work out of few results.
constexpr uint64_t mostBytesMade = uint64_t{1} << 30;
/// The least that a round of substitution counts as, for the reading of the generators.
constexpr uint64_t bytesPerRound = 256;
constexpr size_t mostTracks = 256;

/// The first `wanted` outside all braces, or else the size of the text.
size_t findOutsideBraces(StringRef text, char wanted) {
  size_t i = 0;
  for (int depth = 0; i < text.size() && (depth > 0 || text[i] != wanted); ++i)
    depth += (text[i] == '{') - (text[i] == '}');
  return i;
}

/// Removes the name and its colon, if the argument has one.
Argument takeArgumentName(StringRef &text) {
  size_t colon = text.find(':');
  auto argument = llvm::StringSwitch<std::optional<Argument>>(text.take_front(colon))
                      .Cases("items", "@", Items)
                      .Cases("track", "&", Track)
                      .Cases("symbols", "%", Symbols)
                      .Cases("store", "?", Store)
                      .Cases("recall", "$", "!", Recall)
                      .Default(std::nullopt);
  if (colon == StringRef::npos || !argument)
    return Items;
  text = text.substr(colon + 1);
  return *argument;
}

} // namespace

void GeneratorExpander::count(const SplicedText &rule) { expand(rule, 0, nullptr); }

void GeneratorExpander::expand(const SplicedText &rule, Visit visit) { expand(rule, 0, visit); }

/// Without `visit`, it only counts.
void GeneratorExpander::expand(const SplicedText &rule, size_t round, Visit visit) {
  if (!rule.text().contains('{'))
    return visit ? visit(rule) : addResults(1, rule.locate(rule.text()));
  Generators generators = findGenerators(rule);
  Location location = rule.locate(generators[0].text);
  auto tracks = readyTracks(generators, rule);
  if (round + tracks.size() > mostTracks)
    diagnostics.pastLimit(location, mostTracks, "tracks in one rule");
  if (!visit) {
    uint64_t product = 1;
    for (const Generator *track : tracks)
      product = llvm::SaturatingMultiply(product, track->arguments.length());
    if (product > ir::limits::rules - results || llvm::none_of(generators, std::mem_fn(&Generator::waits)))
      return addResults(product, location);
  }
  if (tracks.empty())
    fail(location, "no track can be expanded first: each has a generator that waits for another");

  const Arguments &leader = tracks[0]->arguments;
  bool isLastTrack = tracks.size() == 1 && llvm::none_of(generators, std::mem_fn(&Generator::waits));
  SplicedText result;
  for (uint64_t index = 0; index < leader.length(); ++index) {
    substitute(rule, generators, leader.track, index, result);
    spend(result.text().size() + (isLastTrack ? 0 : bytesPerRound), location);
    expand(result, round + 1, visit);
  }
}

void GeneratorExpander::addResults(uint64_t count, Location location) {
  if (count > ir::limits::rules - results)
    diagnostics.pastLimit(location, ir::limits::rules, "rules");
  results += count;
}

void GeneratorExpander::spend(uint64_t bytes, Location location) {
  bytesMade += bytes;
  if (bytesMade > mostBytesMade)
    diagnostics.pastLimit(location, mostBytesMade >> 20, "MiB of text from generators");
}

/// The innermost generators in order, with those that hold them where they open.
GeneratorExpander::Generators GeneratorExpander::findGenerators(const SplicedText &rule) {
  Generators generators;
  llvm::SmallVector<size_t> open;
  StringRef text = rule.text();
  for (size_t i = text.find('{'); i < text.size(); ++i) {
    if (text[i] == '{') {
      if (!open.empty())
        generators[open.back()].waits = true;
      open.push_back(generators.size());
      generators.push_back({text.substr(i)});
    } else if (text[i] == '}') {
      StringRef &whole = generators[open.pop_back_val()].text;
      whole = whole.take_front(&text.data()[i] + 1 - whole.data());
    }
  }
  llvm::StringMap<std::string> awaited;
  for (Generator &generator : generators)
    readArguments(generator, rule, awaited);
  return generators;
}

/// `awaited` has the tracks of the waiting generators so far, by the names that they will be stored under.
void GeneratorExpander::readArguments(Generator &generator, const SplicedText &rule,
                                      llvm::StringMap<std::string> &awaited) {
  std::optional<StringRef> given[ArgumentCount];
  for (StringRef rest = generator.text.drop_front().drop_back(); !rest.empty();) {
    StringRef whole = rest.take_front(findOutsideBraces(rest, ';')), value = whole;
    rest = rest.substr(whole.size() + 1);
    Argument argument = takeArgumentName(value);
    auto earlier = whole.empty() ? std::nullopt : std::exchange(given[argument], value);
    if (!earlier || generator.waits)
      continue;
    // An argument with a misspelt name is taken for the items.
    for (StringRef suspect : {*earlier, value})
      if (StringRef name = suspect.split(':').first; name != suspect && nearestName(name, argumentNames))
        fail(rule.locate(name), fmt::format("unknown argument {}{}", quoted(name), didYouMean(name, argumentNames)));
    fail(rule.locate(whole), fmt::format("this generator already has its '{}'", argumentNames[argument]));
  }

  Arguments &arguments = generator.arguments;
  auto pending = given[Recall] ? awaited.find(*given[Recall]) : awaited.end();
  generator.waits |= pending != awaited.end();
  arguments.track = given[Track].value_or(pending != awaited.end() ? StringRef(pending->second) : "");
  if (generator.waits) {
    if (arguments.track.empty() && given[Recall])
      arguments.track = stored.lookup(*given[Recall]).track;
    if (given[Store])
      awaited[*given[Store]] = arguments.track;
    return;
  }

  if (given[Items])
    arguments.items = std::make_shared<ValueList>(*given[Items], rule, diagnostics);
  if (given[Symbols])
    arguments.symbols = std::make_shared<ValueList>(*given[Symbols], rule, diagnostics);
  if (given[Recall])
    recall(*given[Recall], arguments, rule);
  if (arguments.symbols && arguments.symbols->size() == 0)
    fail(rule.locate(generator.text), "this generator's list of symbols is empty");
  if (!arguments.items && !given[Store])
    fail(rule.locate(generator.text), "this generator has no items");
  if (arguments.track.empty() && arguments.items)
    arguments.track = "_" + std::to_string(arguments.length());
  if (given[Store]) {
    stored[*given[Store]] = arguments;
    ++storeCount;
  }
}

void GeneratorExpander::recall(StringRef name, Arguments &arguments, const SplicedText &rule) {
  auto entry = stored.find(name);
  if (entry == stored.end()) {
    std::vector<StringRef> names(stored.keys().begin(), stored.keys().end());
    llvm::sort(names);
    fail(rule.locate(name), fmt::format("no generator is stored as {}{}", quoted(name), didYouMean(name, names)));
  }
  if (!arguments.items)
    arguments.items = entry->second.items;
  if (!arguments.symbols)
    arguments.symbols = entry->second.symbols;
  if (arguments.track.empty())
    arguments.track = entry->second.track;
}

/// The first generator of each track on which none waits.
llvm::SmallVector<const GeneratorExpander::Generator *> GeneratorExpander::readyTracks(const Generators &generators,
                                                                                       const SplicedText &rule) {
  llvm::SmallDenseMap<StringRef, const Generator *, 8> leaders;
  for (const Generator &generator : generators)
    if (generator.waits && !generator.arguments.track.empty())
      leaders[generator.arguments.track] = &generator;
  llvm::SmallVector<const Generator *> tracks;
  for (const Generator &generator : generators) {
    if (generator.waits)
      continue;
    auto [entry, isNew] = leaders.try_emplace(generator.arguments.track, &generator);
    const Generator &leader = *entry->second;
    if (isNew)
      tracks.push_back(&generator);
    if (!leader.waits && leader.arguments.length() != generator.arguments.length()) {
      diagnostics.error(rule.locate(generator.text),
                        fmt::format("expected {} items on track {}, found {}", leader.arguments.length(),
                                    quoted(leader.arguments.track), generator.arguments.length()));
      diagnostics.note(rule.locate(leader.text), "it advances together with this");
      throw BadRule();
    }
  }
  return tracks;
}

void GeneratorExpander::substitute(const SplicedText &rule, const Generators &generators, StringRef track,
                                   uint64_t index, SplicedText &out) {
  out.clear();
  StringRef rest = rule.text();
  for (const auto &[text, waits, arguments] : generators) {
    if (waits || arguments.track != track)
      continue;
    out.append(rest.take_front(text.begin() - rest.begin()), rule);
    rest = rest.substr(text.end() - rest.begin());
    if (arguments.symbols) {
      auto count = static_cast<int64_t>(arguments.symbols->size());
      arguments.symbols->appendValue((arguments.items->integer(index, diagnostics) % count + count) % count, out);
    } else {
      arguments.items->appendValue(index, out);
    }
  }
  out.append(rest, rule);
}

void GeneratorExpander::fail(Location location, StringRef message) {
  diagnostics.error(location, message);
  throw BadRule();
}

} // namespace tmc::frontend::tmpp
