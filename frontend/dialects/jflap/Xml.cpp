#include "frontend/dialects/jflap/Xml.h"

#include "ir/Limits.h"

#include <expat.h>
#include <llvm/ADT/SmallString.h>

#include <exception>
#include <memory>

namespace tmc::frontend::jflap {
namespace {

/// More than the largest file holds if it is all transitions.
constexpr size_t mostElements = 25'000'000;

class Reader {
public:
  Reader(StringRef text, llvm::BumpPtrAllocator &arena, Diagnostics &diagnostics)
      : text(text), arena(arena), diagnostics(diagnostics) {}
  Element read();

  void start(const char *name, const char **attributes);
  void end(const char *name);
  void characters(const char *data, int size);
  void doctype(const char *name, const char *systemId, const char *publicId, int hasSubset);

private:
  /// Makes a member into a handler. An exception must not pass through expat, so it waits in `failure`.
  template <auto Member, typename... Args>
  static void handle(void *self, Args... args) {
    auto &reader = *static_cast<Reader *>(self);
    try {
      if (!reader.failure)
        (reader.*Member)(args...);
    } catch (...) {
      reader.failure = std::current_exception();
      XML_StopParser(reader.parser.get(), XML_FALSE);
    }
  }

  Location here() const {
    return diagnostics.locate(text) + std::max<XML_Index>(XML_GetCurrentByteIndex(parser.get()), 0);
  }

  struct OpenElement {
    Element element;
    /// Into `closed`.
    size_t firstChild = 0;
    size_t nodes = 0;
  };

  StringRef text;
  llvm::BumpPtrAllocator &arena;
  Diagnostics &diagnostics;
  /// The text is decoded already, whatever its declaration says.
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser{XML_ParserCreate("UTF-8"), XML_ParserFree};
  /// The document, then the elements that are open.
  std::vector<OpenElement> open{1};
  /// Their children so far, one after another.
  std::vector<Element> closed;
  /// The text of the innermost.
  llvm::SmallString<0> content;
  size_t elements = 0;
  std::exception_ptr failure;
};

Element Reader::read() {
  if (!parser)
    throw std::bad_alloc();
  XML_SetUserData(parser.get(), this);
  XML_SetElementHandler(parser.get(), handle<&Reader::start>, handle<&Reader::end>);
  XML_SetCharacterDataHandler(parser.get(), handle<&Reader::characters>);
  XML_SetStartDoctypeDeclHandler(parser.get(), handle<&Reader::doctype>);
  if (XML_Parse(parser.get(), text.data(), text.size(), XML_TRUE) == XML_STATUS_OK)
    return closed[0];
  if (failure)
    std::rethrow_exception(failure);
  XML_Error error = XML_GetErrorCode(parser.get());
  if (error == XML_ERROR_NO_MEMORY)
    throw std::bad_alloc();
  bool isUnclosed = open.size() > 1 && (error == XML_ERROR_TAG_MISMATCH || error == XML_ERROR_NO_ELEMENTS);
  diagnostics.fatal(here(), isUnclosed ? "invalid XML: expected " + quoted("</" + open.back().element.name.str() + ">")
                                       : fmt::format("invalid XML: {}", XML_ErrorString(error)));
}

void Reader::start(const char *name, const char **attributes) {
  // Around the nested blocks stand the document, <structure> and <automaton>; inside them, <transition>.
  constexpr size_t fixedLevels = 4;
  if (open.size() > ir::limits::nesting + fixedLevels)
    diagnostics.pastLimit(here(), ir::limits::nesting, "levels of nesting");
  if (++elements > mostElements)
    diagnostics.pastLimit(here(), mostElements, "XML elements");
  // With no entities, a name stands in the source as it is.
  Element element{.location = here()};
  element.name = text.substr(element.location - diagnostics.locate(text) + 1, StringRef(name).size());
  if (*attributes) {
    content.clear();
    for (; *attributes; ++attributes)
      content.append({*attributes, StringRef("", 1)});
    content.push_back('\0');
    element.attributes = content.str().copy(arena).data();
  }
  element.isNode = (element.name == "state" || element.name == "block") && element.attribute("id");
  if (element.isNode && ++open.back().nodes > ir::limits::states)
    diagnostics.pastLimit(element.location, ir::limits::states, "states");
  open.back().element.hasChildren = true;
  open.push_back({element, closed.size()});
  content.clear();
}

void Reader::end(const char *) {
  auto [element, firstChild, nodes] = open.back();
  open.pop_back();
  open.back().element.enclosesNode |= element.isNode || element.enclosesNode;
  if (!element.hasChildren && open.size() > 1 && (element.name == "x" || element.name == "y"))
    return;
  if (element.hasChildren) {
    element.size = closed.size() - firstChild;
    element.contents = llvm::ArrayRef(closed).drop_front(firstChild).copy(arena).data();
  } else if (!content.empty()) {
    element.size = content.size();
    element.contents = content.str().copy(arena).data();
  }
  closed.resize(firstChild);
  closed.push_back(element);
}

void Reader::characters(const char *data, int size) {
  if (!open.back().element.hasChildren)
    content.append(data, data + size);
}

void Reader::doctype(const char *, const char *systemId, const char *, int hasSubset) {
  if (systemId || hasSubset)
    diagnostics.fatal(here(), "a JFLAP file has no DTD, and tmc reads neither entities nor other files");
}

} // namespace

const Element *Element::child(StringRef childName) const {
  for (const Element &each : children())
    if (each.name == childName)
      return &each;
  return nullptr;
}

std::optional<StringRef> Element::attribute(StringRef attributeName) const {
  for (const char *next = attributes; *next;) {
    StringRef key = next, value = key.end() + 1;
    if (key == attributeName)
      return value;
    next = value.end() + 1;
  }
  return std::nullopt;
}

Element readXml(StringRef text, llvm::BumpPtrAllocator &arena, Diagnostics &diagnostics) {
  return Reader(text.ltrim(), arena, diagnostics).read();
}

} // namespace tmc::frontend::jflap
