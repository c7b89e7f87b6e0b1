#include "frontend/dialects/yaml/Document.h"

#include "frontend/Hints.h"
#include "frontend/dialects/yaml/Mending.h"
#include "ir/Limits.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringMap.h>
#include <llvm/Support/Regex.h>
#include <yaml.h>

namespace tmc::frontend::yaml {
namespace {

/// YAML's own bound on a key, and so on how much of a line is worth searching.
constexpr size_t longestKey = 1024;

StringRef chars(const yaml_char_t *text) { return reinterpret_cast<const char *>(text); }

struct SyntaxError {
  Location location, contextLocation;
  StringRef problem, context;
};

class Reader {
public:
  Reader(const Excerpt &excerpt, llvm::BumpPtrAllocator &arena, Diagnostics &diagnostics)
      : excerpt(excerpt), arena(arena), diagnostics(diagnostics) {
    if (!yaml_parser_initialize(&parser))
      throw std::bad_alloc();
    yaml_parser_set_encoding(&parser, YAML_UTF8_ENCODING);
    yaml_parser_set_input_string(&parser, excerpt.text().bytes_begin(), excerpt.text().size());
  }
  Reader(const Reader &) = delete;
  ~Reader() {
    yaml_event_delete(&event);
    yaml_parser_delete(&parser);
  }

  /// Throws a SyntaxError if libyaml finds one.
  Node read();

private:
  /// A node, and how large and how deep it would be with its aliases written out.
  struct Measured {
    Node node;
    size_t bytes = 8, depth = 0;
  };

  void advance();
  Location locate(const yaml_mark_t &mark);
  Measured readNode(size_t depth);
  Measured readAlias(Location location, size_t depth);
  Measured readScalar(Location location);
  Measured readCollection(Location location, size_t depth);
  void countKey(const Node &key, size_t depth);

  const Excerpt &excerpt;
  llvm::BumpPtrAllocator &arena;
  Diagnostics &diagnostics;
  yaml_parser_t parser;
  yaml_event_t event = {};
  llvm::StringMap<Measured> anchors;
  size_t aliasedBytes = 0, states = 0, rules = 0;
  bool isInTable = false;
  /// The last mark that was located, which libyaml counts in characters.
  size_t markCharacters = 0, markBytes = 0;
};

Location Reader::locate(const yaml_mark_t &mark) {
  if (mark.index < markCharacters)
    markCharacters = markBytes = 0;
  for (StringRef text = excerpt.text(); markCharacters < mark.index && markBytes < text.size(); ++markCharacters)
    do
      ++markBytes;
    while (markBytes < text.size() && isContinuationByte(text[markBytes]));
  return excerpt.locate(markBytes);
}

void Reader::advance() {
  yaml_event_delete(&event);
  if (yaml_parser_parse(&parser, &event))
    return;
  if (parser.error == YAML_MEMORY_ERROR)
    throw std::bad_alloc();
  throw SyntaxError{parser.error == YAML_READER_ERROR ? excerpt.locate(parser.problem_offset)
                                                      : locate(parser.problem_mark),
                    locate(parser.context_mark), parser.problem, parser.context};
}

Node Reader::read() {
  Node root{.location = excerpt.locate(0)};
  for (advance(); event.type != YAML_STREAM_END_EVENT; advance()) {
    if (event.type != YAML_DOCUMENT_START_EVENT)
      continue;
    advance();
    Node next = readNode(0).node;
    if (root.isNull())
      root = next;
    else if (!next.isNull())
      diagnostics.fatal(next.location, "expected one YAML document, found a second");
  }
  return root;
}

Reader::Measured Reader::readNode(size_t depth) {
  Location location = locate(event.start_mark);
  if (event.type == YAML_ALIAS_EVENT)
    return readAlias(location, depth);
  bool isScalar = event.type == YAML_SCALAR_EVENT;
  const yaml_char_t *name = isScalar                                 ? event.data.scalar.anchor
                            : event.type == YAML_MAPPING_START_EVENT ? event.data.mapping_start.anchor
                                                                     : event.data.sequence_start.anchor;
  if (!name)
    return isScalar ? readScalar(location) : readCollection(location, depth);
  std::string anchor(chars(name));
  Measured result = isScalar ? readScalar(location) : readCollection(location, depth);
  return anchors[anchor] = result;
}

Reader::Measured Reader::readAlias(Location location, size_t depth) {
  StringRef name = chars(event.data.alias.anchor);
  auto anchor = anchors.find(name);
  if (anchor == anchors.end())
    diagnostics.fatal(location, fmt::format("no anchor {} is complete before this alias", quoted(name)));
  Measured alias = anchor->second;
  aliasedBytes += alias.bytes;
  if (aliasedBytes > ir::limits::sourceBytes)
    diagnostics.pastLimit(location, ir::limits::sourceBytes >> 20, "MiB of source once aliases are expanded");
  if (depth + alias.depth > ir::limits::nesting)
    diagnostics.pastLimit(location, ir::limits::nesting, "levels of nesting");
  alias.node.location = location;
  return alias;
}

Reader::Measured Reader::readScalar(Location location) {
  const auto &scalar = event.data.scalar;
  StringRef text = StringRef(reinterpret_cast<const char *>(scalar.value), scalar.length);
  Node::Kind kind = scalar.style == YAML_PLAIN_SCALAR_STYLE && !scalar.tag ? Node::Plain : Node::Quoted;
  Measured result{Node::scalar(kind, location, text, arena)};
  result.bytes += text.size();
  return result;
}

Reader::Measured Reader::readCollection(Location location, size_t depth) {
  if (depth == ir::limits::nesting)
    diagnostics.pastLimit(location, ir::limits::nesting, "levels of nesting");
  Node::Kind kind = event.type == YAML_MAPPING_START_EVENT ? Node::Map : Node::List;
  Measured result{.depth = 1};
  llvm::SmallVector<Node, 8> children;
  for (advance(); event.type != YAML_MAPPING_END_EVENT && event.type != YAML_SEQUENCE_END_EVENT; advance()) {
    Measured child = readNode(depth + 1);
    if (kind == Node::Map && children.size() % 2 == 0)
      countKey(child.node, depth);
    children.push_back(child.node);
    result.bytes += child.bytes;
    result.depth = std::max(result.depth, child.depth + 1);
  }
  result.node = Node::collection(kind, location, children, arena);
  return result;
}

/// Counts the states and rules that are written out, so that the tree of too large a table is never finished.
void Reader::countKey(const Node &key, size_t depth) {
  enum : uint8_t { InRoot, InTable, InState };
  if (depth == InRoot)
    isInTable = key.text() == "table";
  else if (isInTable && depth == InTable && ++states > ir::limits::states)
    diagnostics.pastLimit(key.location, ir::limits::states, "states");
  else if (isInTable && depth == InState)
    rules += key.isScalar() ? 1 : key.size;
  if (rules > ir::limits::rules)
    diagnostics.pastLimit(key.location, ir::limits::rules, "rules");
}

bool isMerge(const Entry &entry) {
  return entry.key.kind == Node::Plain && entry.key.text() == "<<" && !entry.value.isScalar();
}

void noteTabs(const Excerpt &excerpt, Diagnostics &diagnostics) {
  for (StringRef rest = excerpt.text(); !rest.empty();)
    if (StringRef line = takeLine(rest).ltrim(' '); line.starts_with("\t") && !line.trim().empty())
      return diagnostics.note(excerpt.locate(line), "this tab indents to the next multiple of 8 columns; use spaces");
}

/// Symbols that are YAML's own punctuation, typed without quotes as a key or as what to write.
void noteBareSymbol(const Excerpt &excerpt, Location error, Diagnostics &diagnostics) {
  static const llvm::Regex pattern("(^ *|[[,] *|write: +)([*&!|>%@`#?:]) *[]:,}]");
  for (StringRef rest = excerpt.text(); !rest.empty();) {
    StringRef line = takeLine(rest);
    if (excerpt.locate(line.drop_front(line.size())) < error)
      continue;
    if (llvm::SmallVector<StringRef> groups; pattern.match(line.take_front(longestKey), &groups))
      diagnostics.note(excerpt.locate(groups[2]), quoted(groups[2]) + " has a meaning in YAML; put it in quotes");
    return;
  }
}

/// A straight quote that a curly one closes runs on, so the error is found lines later.
void noteCurlyQuote(const Excerpt &excerpt, Location error, Diagnostics &diagnostics) {
  for (StringRef rest = excerpt.text(); !rest.empty();) {
    StringRef line = takeLine(rest).split(" #").first;
    // The error's own line has been searched.
    if (excerpt.locate(rest) > error || rest.empty())
      return;
    if (line.starts_with("#") || (line.count('\'') % 2 == 0 && line.count('"') % 2 == 0))
      continue;
    for (; !line.empty(); takeCharacter(line))
      if (auto hint = lookalikeHint(line))
        return diagnostics.note(excerpt.locate(line), *hint);
  }
}

} // namespace

std::string keyText(const Node &key) {
  return key.kind == Node::List ? llvm::join(llvm::map_range(key.children(), keyText), ",") : key.text().str();
}

Entries mergedEntriesOf(const Node &map) {
  Entries written = entriesOf(map), entries;
  if (llvm::none_of(written, isMerge))
    return written;
  // Each key so far, and where it stands while the map's own entry may still take that place.
  llvm::StringMap<std::optional<size_t>> places;
  for (const Entry &entry : written) {
    if (!isMerge(entry)) {
      if (std::optional<size_t> place = std::exchange(places[keyText(entry.key)], std::nullopt))
        entries[*place] = entry;
      else
        entries.push_back(entry);
      continue;
    }
    for (const Node &source : entry.value.kind == Node::List ? entry.value.children() : llvm::ArrayRef(entry.value)) {
      size_t first = entries.size();
      for (const Entry &merged : mergedEntriesOf(source))
        if (auto [place, isNew] = places.try_emplace(keyText(merged.key), entries.size()); isNew)
          entries.push_back(merged);
        else if (place->second >= first)
          entries[*place->second] = merged;
    }
  }
  return entries;
}

Node readDocument(const Excerpt &excerpt, llvm::BumpPtrAllocator &arena, Diagnostics &diagnostics) {
  constexpr Excerpt (*spellings[])(const Excerpt &) = {
      expandTabs,
      [](const Excerpt &text) { return mendTokens(expandTabs(text)); },
      [](const Excerpt &text) { return mendTokens(dropTabs(text)); },
  };
  std::optional<SyntaxError> furthest;
  for (auto respell : spellings) {
    try {
      if (respell == expandTabs && !excerpt.text().contains('\t'))
        return Reader(excerpt, arena, diagnostics).read();
      return Reader(respell(excerpt), arena, diagnostics).read();
    } catch (const SyntaxError &error) {
      // An error is easier to understand with the tabs as an editor shows them.
      if (!furthest || (error.location > furthest->location && respell != spellings[2]))
        furthest = error;
    }
  }
  const SyntaxError &error = *furthest;
  diagnostics.error(error.location, "invalid YAML: " + error.problem.str());
  if (!error.context.empty() && error.contextLocation != error.location)
    diagnostics.note(error.contextLocation, error.context.str() + " that starts here");
  noteTabs(excerpt, diagnostics);
  noteBareSymbol(excerpt, error.location, diagnostics);
  noteCurlyQuote(excerpt, error.location, diagnostics);
  throw Abandoned();
}

void warnOfRulesForHash(const Excerpt &excerpt, Diagnostics &diagnostics) {
  static const llvm::Regex pattern("^#: +([LRN] *($|#)|[{] *(write|[LRN]) *[:,}])");
  for (StringRef rest = excerpt.text(); !rest.empty();)
    if (StringRef line = ltrim(takeLine(rest)); line.starts_with("#:") && pattern.match(line.take_front(longestKey)))
      diagnostics.warning(Warning::Ignored, excerpt.locate(line),
                          "this line is a comment; to read the symbol '#', put it in quotes");
}

} // namespace tmc::frontend::yaml
