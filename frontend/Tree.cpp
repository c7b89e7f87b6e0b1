#include "frontend/Tree.h"

#include "frontend/Hints.h"

#include <llvm/ADT/CachedHashString.h>
#include <llvm/ADT/DenseMap.h>

namespace tmc::frontend {
namespace {

/// Whether it is plain that no key needs a second look. Comparing a few keys is quicker than hashing them.
bool hasFewDistinctNames(llvm::ArrayRef<Entry> entries) {
  constexpr size_t few = 8;
  return entries.size() <= few && llvm::all_of(entries, [&](const Entry &entry) {
           return entry.key.isScalar() && valueOf(entries, entry.key.text()) == &entry.value;
         });
}

} // namespace

Node Node::scalar(Kind kind, Location location, StringRef text, llvm::BumpPtrAllocator &arena) {
  return {kind, static_cast<uint32_t>(text.size()), location, text.copy(arena).begin()};
}

Node Node::collection(Kind kind, Location location, llvm::ArrayRef<Node> children, llvm::BumpPtrAllocator &arena) {
  return {kind, static_cast<uint32_t>(children.size()), location, children.copy(arena).data()};
}

bool Node::repeats(const Node &other) const {
  if (isScalar())
    return other.isScalar() && text() == other.text();
  return kind == other.kind && std::ranges::equal(children(), other.children(), &Node::repeats);
}

std::string Node::describe() const {
  return kind == List ? "a list" : kind == Map ? "a map" : kind == Plain && size == 0 ? "nothing" : quoted(text());
}

Entries entriesOf(const Node &map) {
  Entries entries;
  llvm::ArrayRef<Node> nodes = map.children();
  for (size_t i = 0; map.kind == Node::Map && i < nodes.size(); i += 2)
    entries.push_back({nodes[i], nodes[i + 1]});
  return entries;
}

Entries lastOfEachName(Entries entries, Diagnostics &diagnostics) {
  if (hasFewDistinctNames(entries))
    return entries;
  llvm::DenseMap<llvm::CachedHashStringRef, const Entry *> last(entries.size());
  for (const Entry &entry : entries)
    if (entry.key.isScalar())
      last[llvm::CachedHashStringRef(entry.key.text())] = &entry;
  if (last.size() == entries.size())
    return entries;
  Entries kept;
  for (const Entry &entry : entries) {
    if (!entry.key.isScalar()) {
      diagnostics.error(entry.key.location, "expected a name, found " + entry.key.describe());
    } else if (const Entry *winner = last[llvm::CachedHashStringRef(entry.key.text())]; winner == &entry) {
      kept.push_back(entry);
    } else if (!entry.value.repeats(winner->value)) {
      diagnostics.warning(Warning::Repeated, entry.key.location,
                          entry.key.describe() + " is given twice; this one loses");
      diagnostics.note(winner->key.location, "the last one wins");
    }
  }
  return kept;
}

const Node *valueOf(llvm::ArrayRef<Entry> entries, StringRef key) {
  const Entry *entry = llvm::find_if(entries, [&](const Entry &other) { return other.key.text() == key; });
  return entry == entries.end() ? nullptr : &entry->value;
}

const Node *misspelling(llvm::ArrayRef<Entry> entries, StringRef key) {
  const Entry *near = llvm::find_if(entries, [&](const Entry &entry) { return nearestName(entry.key.text(), key); });
  return near == entries.end() ? nullptr : &near->key;
}

const Node *requireValue(const Node &map, llvm::ArrayRef<Entry> entries, StringRef key, Diagnostics &diagnostics) {
  if (const Node *value = valueOf(entries, key))
    return value;
  if (const Node *near = misspelling(entries, key))
    diagnostics.error(near->location, fmt::format("expected the key '{}', found {}", key, near->describe()));
  else
    diagnostics.error(map.location, fmt::format("the key '{}' is missing", key));
  return nullptr;
}

} // namespace tmc::frontend
