#include "frontend/dialects/jflap/Body.h"

#include "frontend/Hints.h"
#include "frontend/dialects/jflap/Xml.h"
#include "ir/Limits.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/StringExtras.h>

namespace tmc::frontend::jflap {
namespace {

constexpr StringRef anySymbol = "~", moves = "LSR";
constexpr size_t mostVariables = 64;

/// The nodes of a body by their ids. JFLAP counts those from 0, and for as long as a file does, they need no table.
class Ids {
public:
  /// Gives the id to the next node. False if it is taken.
  bool add(StringRef id) {
    uint32_t node = nodes++;
    uint64_t number = numberOf(id);
    if (node != counted || number != node)
      return number >= counted && others.try_emplace(id, node).second;
    ++counted;
    return true;
  }
  std::optional<uint32_t> find(StringRef id) const {
    if (uint64_t number = numberOf(id); number < counted)
      return number;
    auto entry = others.find(id);
    return entry == others.end() ? std::nullopt : std::optional(entry->second);
  }

private:
  static uint64_t numberOf(StringRef id) {
    return id.size() > 1 && id.front() == '0' ? UINT64_MAX : parseCount(id).value_or(UINT64_MAX);
  }

  uint32_t nodes = 0, counted = 0;
  llvm::StringMap<uint32_t> others;
};

bool isNode(const Element &element) { return element.isNode; }

/// The names that mean something in one place or another.
bool isFamiliar(StringRef name) {
  return name == "transition" || name == "from" || name == "to" || name == "read" || name == "write" ||
         name == "move" || name == "state" || name == "block" || name == "label" || name == "initial" ||
         name == "final";
}

class Reader {
public:
  Reader(MachineBuilder &builder, Diagnostics &diagnostics) : builder(builder), diagnostics(diagnostics) {}
  Drawing read(const Element &root);

private:
  using Elements = llvm::StringMap<const Element *>;

  void readHeader(const Element &root);
  void warnOfMisspellings(const Element &parent, llvm::ArrayRef<StringRef> known);
  void indexBodies(const Element &element);
  const Body &readBody(const Element &element, size_t depth);
  const Body *readBlock(const Element &block, const Element &parent, Elements &siblings, size_t depth);
  void readTransition(const Element &element, const Ids &ids, Body &body);
  std::optional<uint32_t> endpoint(const Element &transition, StringRef name, const Ids &ids);
  void readField(const Element &field, Transition &transition);
  SymbolSet readPattern(const Element &field, Transition &transition);
  Symbol symbol(StringRef text, Location location);
  void measure(Body &body);
  void bindVariables();

  MachineBuilder &builder;
  Diagnostics &diagnostics;
  Drawing drawing;
  /// The first element of each name that holds nodes.
  Elements bodyElements;
  /// Every element that holds nodes; null until it is read.
  llvm::DenseMap<const Element *, const Body *> bodies;
};

Drawing Reader::read(const Element &root) {
  readHeader(root);
  indexBodies(root);
  const Element *automaton = root.child("automaton");
  if (readBody(automaton ? *automaton : root, 0).nodes.empty() && !diagnostics.hasErrors())
    diagnostics.error(root.location, "the machine has no <state> or <block>");
  bindVariables();
  return std::move(drawing);
}

void Reader::readHeader(const Element &root) {
  if (root.name != "structure")
    diagnostics.fatal(root.location, "expected <structure>, found " + quoted("<" + root.name.str() + ">"));
  const Element *type = root.child("type");
  if (!type && root.attribute("type"))
    diagnostics.fatal(root.location,
                      "this is the JFLAP 8 format, which tmc does not read; JFLAP 7 saves the one that it does");
  if (!type)
    diagnostics.fatal(root.location, "expected <type>turing</type> in this <structure>");
  if (StringRef name = type->text().trim(); name != "turing" && name != "turingbb")
    diagnostics.fatal(type->location, fmt::format("this JFLAP file is of type {}, not a Turing machine", quoted(name)));
  if (const Element *tapes = root.child("tapes"))
    builder.readTapes(tapes->text(), tapes->location);
}

/// Other elements are passed over in silence, since files hold much that only concerns the drawing.
void Reader::warnOfMisspellings(const Element &parent, llvm::ArrayRef<StringRef> known) {
  for (const Element &child : parent.children())
    if (!isFamiliar(child.name) && !bodies.contains(&child))
      if (auto near = nearestName(child.name, known))
        diagnostics.warning(Warning::Ignored, child.location,
                            fmt::format("<{}> is ignored; did you mean <{}>?", child.name, *near));
}

void Reader::indexBodies(const Element &element) {
  if (llvm::any_of(element.children(), isNode)) {
    bodyElements.try_emplace(element.name, &element);
    bodies[&element] = nullptr;
  }
  for (const Element &child : element.children())
    if (child.enclosesNode)
      indexBodies(child);
}

const Body &Reader::readBody(const Element &element, size_t depth) {
  Body &body = drawing.bodies.emplace_back();
  bodies[&element] = &body;
  Elements siblings;
  warnOfMisspellings(element, {"transition"});
  Ids ids;
  body.nodes.reserve(llvm::count_if(element.children(), isNode));
  for (const Element &child : element.children()) {
    if (!isNode(child)) {
      if (child.name == "state" || child.name == "block")
        diagnostics.error(child.location, fmt::format("this <{}> has no id", child.name));
      continue;
    }
    warnOfMisspellings(child, {"initial", "final"});
    StringRef id = trim(*child.attribute("id")), name = child.attribute("name").value_or("");
    if (!ids.add(id))
      diagnostics.error(child.location, fmt::format("the id {} is used twice", quoted(id)));
    if (child.child("initial") && std::exchange(body.initial, body.nodes.size()))
      diagnostics.warning(Warning::Repeated, child.location, "a second initial state; the last one wins");
    body.nodes.push_back({name.empty() ? "q" + id.str() : name.str(), child.location, child.child("final") != nullptr,
                          readBlock(child, element, siblings, depth)});
  }
  for (const Element &child : element.children())
    if (child.name == "transition")
      readTransition(child, ids, body);
  if (depth > 0 && !body.initial)
    diagnostics.error(element.location, fmt::format("block {} has no initial state", quoted(element.name)));
  measure(body);
  return body;
}

/// `siblings` are the children of `parent` by name, once a block needs them.
const Body *Reader::readBlock(const Element &block, const Element &parent, Elements &siblings, size_t depth) {
  const Element *tag = block.child("tag");
  if (!tag)
    return nullptr;
  if (siblings.empty())
    for (const Element &child : parent.children())
      siblings.try_emplace(child.name, &child);
  // JFLAP numbers the tags of each level afresh, so the nearest element of the name is the one that is meant.
  StringRef name = tag->text().trim();
  const Element *element = siblings.contains(name) ? siblings.at(name) : bodyElements.lookup(name);
  if (!bodies.contains(element))
    return nullptr;
  const Body *body = bodies.lookup(element);
  if (body && body->levels == 0)
    diagnostics.fatal(tag->location, fmt::format("block {} contains itself", quoted(name)));
  if (depth + (body ? body->levels : 1) > ir::limits::nesting)
    diagnostics.pastLimit(tag->location, ir::limits::nesting, "levels of nesting");
  return body ? body : &readBody(*element, depth + 1);
}

void Reader::measure(Body &body) {
  uint64_t deepest = 0;
  for (const Node &node : body.nodes) {
    uint64_t states = node.body ? node.body->states : 1;
    body.states += states;
    body.rules += states * node.transitions.size() + (node.body ? node.body->rules : 0);
    deepest = std::max(deepest, node.body ? node.body->levels : 0);
    if (body.states > ir::limits::states)
      diagnostics.pastLimit(node.location, ir::limits::states, "states");
    if (states * node.name.size() > ir::limits::sourceBytes)
      diagnostics.pastLimit(node.location, ir::limits::sourceBytes >> 20, "MiB of state names");
    builder.expectRules(body.rules, node.location);
  }
  body.levels = deepest + 1;
}

void Reader::readTransition(const Element &element, const Ids &ids, Body &body) {
  std::optional<uint32_t> from = endpoint(element, "from", ids), to = endpoint(element, "to", ids);
  warnOfMisspellings(element, {"read", "write", "move"});
  bool onlyReads = element.attribute("block") == "true";
  ir::Action action{SymbolSet::of(ir::blank), {}, {onlyReads ? 0 : 1}};
  if (!onlyReads)
    action.write = {ir::blank};
  Transition transition{{.target = to.value_or(0), .location = element.location}};
  transition.edge.actions.assign(builder.machine.tapes, action);
  llvm::SmallVector<std::pair<StringRef, StringRef>> given;
  for (const Element &field : element.children()) {
    if (field.name != "read" && (onlyReads || (field.name != "write" && field.name != "move")))
      continue;
    if (std::pair key(field.name, trim(field.attribute("tape").value_or("1"))); !llvm::is_contained(given, key))
      given.push_back(key);
    else
      diagnostics.warning(Warning::Repeated, field.location,
                          fmt::format("a second <{}> for this tape; the last one counts", field.name));
    readField(field, transition);
  }
  if (from)
    body.nodes[*from].transitions.push_back(std::move(transition));
}

std::optional<uint32_t> Reader::endpoint(const Element &transition, StringRef name, const Ids &ids) {
  const Element *field = transition.child(name);
  if (!field)
    diagnostics.error(transition.location, fmt::format("this transition has no <{}>", name));
  else if (std::optional<uint32_t> node = ids.find(trim(field->text())))
    return node;
  else
    diagnostics.error(field->location, "there is no state with the id " + quoted(field->text()));
  return std::nullopt;
}

void Reader::readField(const Element &field, Transition &transition) {
  unsigned tape = 1, tapes = builder.machine.tapes;
  if (std::optional<StringRef> number = field.attribute("tape");
      number && (trim(*number).getAsInteger(10, tape) || tape < 1 || tape > tapes))
    return diagnostics.error(field.location,
                             fmt::format("expected a tape from 1 to {}, found {}", tapes, quoted(*number)));
  ir::Action &action = transition.edge.actions[tape - 1];
  StringRef text = field.text();
  if (field.name == "read")
    action.read = readPattern(field, transition);
  else if (field.name == "write" && text == anySymbol)
    action.write.clear();
  else if (field.name == "write")
    action.write = {symbol(text, field.location)};
  else if (text = trim(text); text.size() == 1 && moves.contains(text))
    action.move = {static_cast<int32_t>(moves.find(text)) - 1};
  else if (!text.empty())
    diagnostics.error(field.location, "expected the move 'L', 'R' or 'S', found " + quoted(text));
}

SymbolSet Reader::readPattern(const Element &field, Transition &transition) {
  StringRef text = field.text();
  if (text == anySymbol)
    return SymbolSet::any();
  if (builder.machine.tapes == 1 && text.consume_front("!"))
    return SymbolSet::allBut(symbol(text, field.location));
  if (text.size() < 2)
    return SymbolSet::of(symbol(text, field.location));
  auto [list, variable] = text.rsplit('}');
  if (builder.machine.tapes > 1 || variable.empty())
    return SymbolSet::of(symbol(text, field.location));
  // Until bindVariables, a variable goes by the symbol that spells it.
  if (variable != anySymbol)
    transition.stores = symbol(variable, field.location);
  llvm::SmallVector<Symbol> members;
  for (StringRef member : llvm::split(list, ','))
    members.push_back(symbol(member, field.location));
  return SymbolSet::of(members);
}

Symbol Reader::symbol(StringRef text, Location location) {
  if (isOneCharacter(text))
    return builder.symbol(text, location);
  if (!text.empty())
    diagnostics.error(location, "expected one character, found " + quoted(text));
  return ir::blank;
}

/// Numbers the variables that are both stored and written. The others make no difference.
void Reader::bindVariables() {
  auto forEachTransition = [&](auto visit) {
    for (Body &body : drawing.bodies)
      for (Node &node : body.nodes)
        llvm::for_each(node.transitions, visit);
  };
  std::vector<bool> isStored(builder.machine.symbols.size());
  forEachTransition([&](const Transition &transition) {
    if (transition.stores)
      isStored[*transition.stores] = true;
  });
  if (!llvm::is_contained(isStored, true))
    return;
  std::vector<std::optional<Variable>> variables(isStored.size());
  forEachTransition([&](Transition &transition) {
    const ir::Action &action = transition.edge.actions[0];
    if (action.keeps() || !isStored[action.write[0]])
      return;
    std::optional<Variable> &variable = variables[action.write[0]];
    if (!variable && drawing.variables == mostVariables)
      diagnostics.pastLimit(transition.edge.location, mostVariables, "variables");
    transition.loads = variable = variable ? *variable : drawing.variables++;
  });
  forEachTransition([&](Transition &transition) {
    if (transition.stores)
      transition.stores = variables[*transition.stores];
  });
}

} // namespace

Drawing readDrawing(StringRef text, MachineBuilder &builder, Diagnostics &diagnostics) {
  llvm::BumpPtrAllocator arena;
  return Reader(builder, diagnostics).read(readXml(text, arena, diagnostics));
}

} // namespace tmc::frontend::jflap
