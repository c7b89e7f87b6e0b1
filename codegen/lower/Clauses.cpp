#include "codegen/lower/Clauses.h"

namespace tmc::codegen {
namespace {

constexpr size_t mostClauses = 12;

bool readAlike(const Clause &clause, unsigned tape) {
  return llvm::all_of(clause.edges, [&](const ir::Edge *edge) {
    return edge->actions[tape].read == clause.edges.front()->actions[tape].read;
  });
}

/// On each tape but the key, the edges of a clause read the same set, or each a single symbol.
bool canJoin(const Clause &clause, const ir::Edge &edge) {
  for (const ir::Edge *member : clause.edges)
    for (unsigned tape = 0; tape < edge.actions.size(); ++tape) {
      const ir::Action &a = member->actions[tape], &b = edge.actions[tape];
      bool fits = tape == clause.key
                      ? !a.read.overlaps(b.read)
                      : (a.read == b.read || (a.read.isSingle() && b.read.isSingle())) && !a.maps() && !b.maps();
      if (!fits)
        return false;
    }
  return true;
}

template <class Visit>
void forEachMember(const ir::Machine &machine, const ir::SymbolSet &set, Visit visit) {
  if (!set.isComplement())
    return (void)llvm::for_each(set.listed(), visit);
  for (ir::Symbol symbol = 0; symbol <= machine.unnamedSymbol(); ++symbol)
    if (set.contains(symbol))
      visit(symbol);
}

struct ClauseEmitter {
  Emitter &e;
  Vectors vectors;
  const Clause &clause;
  llvm::ArrayRef<Value *> cells;

  Value *matches() {
    ir::SymbolSet keys;
    for (const ir::Edge *edge : clause.edges)
      keys = keys | edge->actions[clause.key].read;
    Value *result = vectors.contains(keys, cells[clause.key]);
    for (unsigned tape = 0; tape < cells.size(); ++tape) {
      const ir::SymbolSet &first = clause.edges.front()->actions[tape].read;
      if (tape == clause.key || first.isAny())
        continue;
      result = e.CreateAnd(result, readAlike(clause, tape) ? vectors.contains(first, cells[tape])
                                                           : e.CreateICmpEQ(cells[tape], expected(tape)));
    }
    return result;
  }

  Value *expected(unsigned tape) {
    SymbolMap map;
    for (const ir::Edge *edge : clause.edges)
      forEachMember(e.unit.machine, edge->actions[clause.key].read,
                    [&](ir::Symbol key) { map[key] = edge->actions[tape].read.listed().front(); });
    return vectors.apply(map, cells[clause.key]);
  }

  Value *written(unsigned tape) {
    if (llvm::none_of(clause.edges, [&](const ir::Edge *edge) { return edge->actions[tape].changesSymbol(); }))
      return cells[tape];
    // A lone edge may map this tape's own symbol.
    unsigned source = clause.edges.size() == 1 ? tape : clause.key;
    SymbolMap map;
    ir::SymbolSet keeping;
    for (const ir::Edge *edge : clause.edges) {
      const ir::Action &action = edge->actions[tape];
      const ir::SymbolSet &keys = edge->actions[source].read;
      bool knowsSymbol = source == tape ? !keys.isComplement() : action.read.isSingle();
      if (action.keeps() && !knowsSymbol)
        keeping = keeping | keys;
      else
        forEachMember(e.unit.machine, keys, [&](ir::Symbol key) {
          map[key] = action.written(source == tape || !knowsSymbol ? key : action.read.listed().front());
        });
    }
    Value *mapped = vectors.apply(map, cells[source]);
    return keeping.isEmpty() ? mapped : e.CreateSelect(vectors.contains(keeping, cells[source]), cells[tape], mapped);
  }
};

} // namespace

std::vector<Clause> fuseClauses(llvm::ArrayRef<const ir::Edge *> edges) {
  std::vector<Clause> best;
  for (unsigned key = 0; key < edges.front()->actions.size(); ++key) {
    std::vector<Clause> clauses;
    for (const ir::Edge *edge : edges) {
      auto home = llvm::find_if(clauses, [&](const Clause &clause) { return canJoin(clause, *edge); });
      if (home != clauses.end())
        home->edges.push_back(edge);
      else if (clauses.push_back({{edge}, key}); clauses.size() > mostClauses)
        break;
    }
    if (clauses.size() <= mostClauses && (best.empty() || clauses.size() < best.size()))
      best = std::move(clauses);
  }
  return best;
}

LaneResult emitClauses(Emitter &e, llvm::ArrayRef<Clause> clauses, llvm::ArrayRef<Value *> cells) {
  LaneResult result;
  for (const Clause &clause : clauses) {
    ClauseEmitter emitter{e, Vectors(e), clause, cells};
    Value *matches = emitter.matches();
    for (unsigned tape = 0; tape < cells.size(); ++tape) {
      Value *written = emitter.written(tape);
      if (!result.matches)
        result.written.push_back(written);
      else if (written != result.written[tape])
        result.written[tape] = e.CreateSelect(matches, written, result.written[tape]);
    }
    result.matches = result.matches ? e.CreateOr(result.matches, matches) : matches;
  }
  return result;
}

} // namespace tmc::codegen
