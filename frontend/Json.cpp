#include "frontend/Json.h"

#include "ir/Limits.h"
#include "ir/Unicode.h"

#include <llvm/ADT/StringExtras.h>
#include <rapidjson/error/en.h>
#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>

namespace tmc::frontend::json {
namespace {

/// Adds to RapidJSON's events the piece of the source that each stands for.
// NOLINTBEGIN(readability-identifier-naming): RapidJSON chooses the names.
struct Handler : rapidjson::BaseReaderHandler<rapidjson::UTF8<>, Handler> {
  Handler(StringRef text, Visitor &visitor, Diagnostics &diagnostics)
      : text(text), stream(text.data(), text.size()), visitor(visitor), diagnostics(diagnostics) {}

  bool Default() { return visitor.value({Value::Other, takeToken()}), true; }
  bool String(const char *content, size_t size, bool) { return visitor.value(takeString({content, size})), true; }
  bool Key(const char *content, size_t size, bool) { return visitor.key(takeString({content, size})), true; }
  bool StartObject() { return open(Value::Object), true; }
  bool StartArray() { return open(Value::Array), true; }
  bool EndObject(size_t) { return close(), true; }
  bool EndArray(size_t) { return close(), true; }

  void open(Value::Kind kind) {
    StringRef bracket = takeToken();
    visitor.value({kind, bracket});
    if (++depth > ir::limits::nesting)
      diagnostics.pastLimit(diagnostics.locate(bracket), ir::limits::nesting, "levels of nesting");
  }
  void close() {
    --depth;
    visitor.close(takeToken());
  }
  StringRef takeToken() {
    size_t start = std::exchange(consumed, stream.Tell());
    return text.slice(start, consumed).drop_while([](char byte) {
      return llvm::isSpace(byte) || byte == ',' || byte == ':';
    });
  }
  Value takeString(StringRef content) {
    StringRef source = takeToken();
    if (!llvm::isASCII(content) && !ir::decodeUtf8(content))
      diagnostics.fatal(diagnostics.locate(source), "this string holds half of a surrogate pair");
    return {Value::String, source, content};
  }

  StringRef text;
  rapidjson::MemoryStream stream;
  size_t consumed = 0, depth = 0;
  Visitor &visitor;
  Diagnostics &diagnostics;
};
// NOLINTEND(readability-identifier-naming)

class TreeBuilder : public Visitor {
public:
  TreeBuilder(llvm::ArrayRef<StringRef> stateLists, llvm::BumpPtrAllocator &arena, Diagnostics &diagnostics)
      : stateLists(stateLists), arena(arena), diagnostics(diagnostics) {}

  void key(const Value &name) override {
    if (open.size() == 1) {
      listsStates = llvm::is_contained(stateLists, name.content);
      states = 0;
    }
    countState(name);
    add(name);
  }
  void value(const Value &value) override {
    if (!open.empty() && open.back().kind == Node::List)
      countState(value);
    add(value);
  }
  void close(StringRef) override {
    auto [kind, location, first] = open.pop_back_val();
    Node node = Node::collection(kind, location, llvm::ArrayRef(nodes).drop_front(first), arena);
    nodes.resize(first);
    nodes.push_back(node);
  }

  /// The children so far of the open collections, one after another. In the end, the root.
  std::vector<Node> nodes;

private:
  struct Collection {
    Node::Kind kind;
    Location location;
    size_t firstChild;
  };

  void countState(const Value &name) {
    if (listsStates && open.size() == 2 && ++states > ir::limits::states)
      diagnostics.pastLimit(diagnostics.locate(name.source), ir::limits::states, "states");
  }
  void add(const Value &value) {
    // More than the largest source has room for, if they make rules.
    constexpr size_t mostValues = 50'000'000;
    Location location = diagnostics.locate(value.source);
    if (++values > mostValues)
      diagnostics.pastLimit(location, mostValues, "keys and values");
    if (value.kind == Value::String)
      nodes.push_back(Node::scalar(Node::Quoted, location, value.content, arena));
    else if (value.kind == Value::Other)
      nodes.push_back(Node::scalar(Node::Plain, location, value.source, arena));
    else
      open.push_back({value.kind == Value::Object ? Node::Map : Node::List, location, nodes.size()});
  }

  llvm::ArrayRef<StringRef> stateLists;
  llvm::BumpPtrAllocator &arena;
  Diagnostics &diagnostics;
  llvm::SmallVector<Collection> open;
  size_t values = 0, states = 0;
  bool listsStates = false;
};

} // namespace

void visit(StringRef text, Visitor &visitor, Diagnostics &diagnostics) {
  Handler handler(text, visitor, diagnostics);
  if (auto result = rapidjson::Reader().Parse(handler.stream, handler); result.IsError()) {
    std::string problem = StringRef(rapidjson::GetParseError_En(result.Code())).rtrim('.').lower();
    StringRef rest = text.substr(result.Offset());
    diagnostics.fatal(
        result.Offset(),
        fmt::format("bad JSON at {}: {}", rest.empty() ? "the end of the file" : quoted(takeCharacter(rest)), problem));
  }
}

Node readTree(StringRef text, llvm::BumpPtrAllocator &arena, Diagnostics &diagnostics,
              llvm::ArrayRef<StringRef> stateLists) {
  TreeBuilder builder(stateLists, arena, diagnostics);
  visit(text, builder, diagnostics);
  return builder.nodes.front();
}

bool hasMember(StringRef text, StringRef key, char opening) {
  if (!text.ltrim().starts_with("{"))
    return false;
  for (std::string spelt = '"' + key.str() + '"'; !(text = text.split(spelt).second.ltrim()).empty();)
    if (text.consume_front(":") && text.ltrim().starts_with(opening))
      return true;
  return false;
}

} // namespace tmc::frontend::json
