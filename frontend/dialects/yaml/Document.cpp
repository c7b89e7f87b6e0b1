#include "frontend/dialects/yaml/Document.h"

#include "ir/Limits.h"

#include <llvm/ADT/StringSet.h>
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

  const Excerpt &excerpt;
  llvm::BumpPtrAllocator &arena;
  Diagnostics &diagnostics;
  yaml_parser_t parser;
  yaml_event_t event = {};
  llvm::StringMap<Measured> anchors;
  size_t aliasedBytes = 0;
  /// The last mark that was located, which libyaml counts in characters.
  size_t markCharacters = 0, markBytes = 0;
};

Location Reader::locate(const yaml_mark_t &mark) {
  if (mark.index < markCharacters)
    markCharacters = markBytes = 0;
  StringRef rest = excerpt.text().substr(markBytes);
  for (; markCharacters < mark.index; ++markCharacters)
    markBytes += takeCharacter(rest).size();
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
  std::string anchor(chars(isScalar                                 ? event.data.scalar.anchor
                           : event.type == YAML_MAPPING_START_EVENT ? event.data.mapping_start.anchor
                                                                    : event.data.sequence_start.anchor));
  Measured result = isScalar ? readScalar(location) : readCollection(location, depth);
  if (!anchor.empty())
    anchors[anchor] = result;
  return result;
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
  StringRef text = StringRef(reinterpret_cast<const char *>(scalar.value), scalar.length).copy(arena);
  Node::Kind kind = scalar.style == YAML_PLAIN_SCALAR_STYLE && !scalar.tag ? Node::Plain : Node::Quoted;
  Measured result{{kind, location, text.begin(), text.size()}};
  result.bytes += text.size();
  return result;
}

Reader::Measured Reader::readCollection(Location location, size_t depth) {
  if (depth == ir::limits::nesting)
    diagnostics.pastLimit(location, ir::limits::nesting, "levels of nesting");
  Measured result{.node = {event.type == YAML_MAPPING_START_EVENT ? Node::Map : Node::List, location}, .depth = 1};
  llvm::SmallVector<Node, 8> children;
  for (advance(); event.type != YAML_MAPPING_END_EVENT && event.type != YAML_SEQUENCE_END_EVENT; advance()) {
    Measured child = readNode(depth + 1);
    children.push_back(child.node);
    result.bytes += child.bytes;
    result.depth = std::max(result.depth, child.depth + 1);
  }
  result.node.contents = llvm::ArrayRef(children).copy(arena).data();
  result.node.size = children.size();
  return result;
}

/// In order of precedence, so that a key which is taken already hides a merged one.
void collectMerged(const Node &merged, llvm::StringSet<> &taken, std::vector<Entry> &entries) {
  for (const Node &map : merged.kind == Node::List ? merged.children() : llvm::ArrayRef(merged))
    for (std::vector<Entry> inherited = entriesOf(map); const Entry &entry : llvm::reverse(inherited))
      if (!entry.key.isScalar() || taken.insert(entry.key.text()).second)
        entries.push_back(entry);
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

} // namespace

bool Node::repeats(const Node &other) const {
  if (isScalar())
    return other.isScalar() && text() == other.text();
  return kind == other.kind && std::ranges::equal(children(), other.children(), &Node::repeats);
}

std::string Node::describe() const {
  return kind == List ? "a list" : kind == Map ? "a map" : kind == Plain && size == 0 ? "nothing" : quoted(text());
}

std::vector<Entry> entriesOf(const Node &map) {
  std::vector<Entry> own, merges;
  llvm::ArrayRef<Node> nodes = map.children();
  for (size_t i = 0; map.kind == Node::Map && i < nodes.size(); i += 2) {
    bool isMerge = nodes[i].kind == Node::Plain && nodes[i].text() == "<<" && !nodes[i + 1].isScalar();
    (isMerge ? merges : own).push_back({nodes[i], nodes[i + 1]});
  }
  if (merges.empty())
    return own;
  llvm::StringSet<> taken;
  for (const Entry &entry : own)
    taken.insert(entry.key.text());
  std::vector<Entry> merged;
  for (const Entry &merge : merges)
    collectMerged(merge.value, taken, merged);
  std::vector<Entry> all(merged.rbegin(), merged.rend());
  llvm::copy(own, std::back_inserter(all));
  return all;
}

Node readDocument(const Excerpt &excerpt, llvm::BumpPtrAllocator &arena, Diagnostics &diagnostics) {
  Excerpt text = excerpt.withoutTabs();
  for (bool isRetry = false;; isRetry = true) {
    try {
      return Reader(text, arena, diagnostics).read();
    } catch (const SyntaxError &error) {
      if (!isRetry && error.problem == "found unexpected ':'") {
        text = text.withSpacedColons();
        continue;
      }
      diagnostics.error(error.location, "invalid YAML: " + error.problem.str());
      if (!error.context.empty() && error.contextLocation != error.location)
        diagnostics.note(error.contextLocation, error.context.str() + " that starts here");
      noteTabs(excerpt, diagnostics);
      noteBareSymbol(excerpt, error.location, diagnostics);
      throw Abandoned();
    }
  }
}

void warnOfRulesForHash(const Excerpt &excerpt, Diagnostics &diagnostics) {
  static const llvm::Regex pattern("^#: +([LRN] *($|#)|[{] *(write|[LRN]) *[:,}])");
  for (StringRef rest = excerpt.text(); !rest.empty();)
    if (StringRef line = takeLine(rest).ltrim(); line.starts_with("#:") && pattern.match(line.take_front(longestKey)))
      diagnostics.warning(excerpt.locate(line), "this line is a comment; to read the symbol '#', put it in quotes");
}

} // namespace tmc::frontend::yaml
