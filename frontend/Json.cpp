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
  TreeBuilder(llvm::BumpPtrAllocator &arena, Diagnostics &diagnostics) : arena(arena), diagnostics(diagnostics) {}

  void key(const Value &name) override { value(name); }
  void value(const Value &value) override {
    Location location = diagnostics.locate(value.source);
    if (value.kind == Value::String)
      nodes.push_back(Node::scalar(Node::Quoted, location, value.content, arena));
    else if (value.kind == Value::Other)
      nodes.push_back(Node::scalar(Node::Plain, location, value.source, arena));
    else
      open.emplace_back(location, nodes.size());
  }
  void close(StringRef bracket) override {
    auto [location, first] = open.pop_back_val();
    Node node = Node::collection(bracket == "}" ? Node::Map : Node::List, location,
                                 llvm::ArrayRef(nodes).drop_front(first), arena);
    nodes.resize(first);
    nodes.push_back(node);
  }

  /// The children so far of the open collections, one after another. In the end, the root.
  std::vector<Node> nodes;

private:
  llvm::BumpPtrAllocator &arena;
  Diagnostics &diagnostics;
  /// The place of each, and where its children start.
  llvm::SmallVector<std::pair<Location, size_t>> open;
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

Node readTree(StringRef text, llvm::BumpPtrAllocator &arena, Diagnostics &diagnostics) {
  TreeBuilder builder(arena, diagnostics);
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
