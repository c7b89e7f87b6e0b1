#include "ir/analysis/EdgeIndex.h"

#include "ir/Limits.h"

#include <llvm/ADT/Sequence.h>

namespace tmc::ir {
namespace {

/// The symbol under which wildcards are listed.
constexpr Symbol complements = limits::symbols;

} // namespace

void EdgeIndex::add(const Edge &edge) {
  for (unsigned tape = 0; tape < edge.actions.size(); ++tape)
    if (const SymbolSet &read = edge.actions[tape].read; read.isComplement())
      readers[{tape, complements}].push_back(edges.size());
    else
      for (Symbol symbol : read.listed())
        readers[{tape, symbol}].push_back(edges.size());
  edges.push_back(&edge);
}

EdgeIndex::Groups EdgeIndex::readersOf(unsigned tape, const SymbolSet &read) const {
  Groups groups;
  for (Symbol symbol : llvm::concat<const Symbol>(read.listed(), llvm::ArrayRef(complements)))
    if (auto found = readers.find({tape, symbol}); found != readers.end())
      groups.push_back(found->second);
  return groups;
}

/// Goes by the tape that leaves the fewest.
bool EdgeIndex::anyCandidate(const Edge &edge, llvm::function_ref<bool(uint32_t)> visit) const {
  Groups fewest;
  size_t least = edges.size();
  for (unsigned tape = 0; tape < edge.actions.size(); ++tape) {
    if (edge.actions[tape].read.isComplement())
      continue;
    Groups groups = readersOf(tape, edge.actions[tape].read);
    size_t count = 0;
    for (llvm::ArrayRef<uint32_t> group : groups)
      count += group.size();
    if (count < least) {
      least = count;
      fewest = std::move(groups);
    }
  }
  if (least == edges.size())
    return llvm::any_of(llvm::seq<uint32_t>(edges.size()), visit);
  return llvm::any_of(fewest, [&](llvm::ArrayRef<uint32_t> group) { return llvm::any_of(group, visit); });
}

} // namespace tmc::ir
