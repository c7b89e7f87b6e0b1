#include "frontend/RuleLog.h"

#include <llvm/Support/LEB128.h>

namespace tmc::frontend {
namespace {

constexpr size_t chunkBytes = 1 << 20, mostBytesOfNumber = 5;

size_t mostBytesOf(const ir::Edge &edge) {
  size_t numbers = 5;
  for (const ir::Action &action : edge.actions)
    numbers += 4 + action.read.listed().size() + action.write.size() + action.move.size();
  return numbers * mostBytesOfNumber;
}

struct Packer {
  void number(int32_t value) { next += llvm::encodeSLEB128(value, next); }
  void list(const auto &values) {
    number(values.size());
    for (auto value : values)
      number(value);
  }

  uint8_t *next;
};

struct Unpacker {
  int32_t number() {
    constexpr uint8_t signOfLastByte = 0x40;
    return *next < signOfLastByte ? *next++ : llvm::decodeSLEB128AndInc(next, nullptr);
  }
  void list(auto &values) {
    for (int32_t count = number(); count > 0; --count)
      values.push_back(number());
  }

  const uint8_t *next;
};

} // namespace

void RuleLog::append(ir::StateId from, const ir::Edge &edge, uint32_t tier) {
  if (chunks.empty() || chunks.back().size() >= chunkBytes - chunkBytes / 16)
    chunks.emplace_back();
  Chunk &chunk = chunks.back();
  size_t used = chunk.size();
  chunk.resize_for_overwrite(used + mostBytesOf(edge));
  Packer out{&chunk[used]};
  out.number(from);
  out.number(tier);
  out.number(edge.target);
  out.number(edge.location);
  out.number(edge.actions.size() << 3 | edge.alternative << 2 | edge.breakpoint << 1 | edge.prints);
  for (const ir::Action &action : edge.actions) {
    out.number(action.read.isComplement());
    out.list(action.read.listed());
    out.list(action.write);
    out.list(action.move);
  }
  chunk.truncate(out.next - chunk.begin());
}

void RuleLog::drain(llvm::function_ref<ir::Edge &(ir::StateId, uint32_t)> place) {
  llvm::SmallVector<ir::Symbol> listed;
  for (; !chunks.empty(); chunks.pop_front())
    for (Unpacker in{chunks.front().begin()}; in.next != chunks.front().end();) {
      ir::StateId from = in.number();
      ir::Edge &edge = place(from, in.number());
      edge.target = in.number();
      edge.location = in.number();
      int32_t shape = in.number();
      edge.actions.resize(shape >> 3);
      edge.alternative = shape & 4;
      edge.breakpoint = shape & 2;
      edge.prints = shape & 1;
      for (ir::Action &action : edge.actions) {
        bool isComplement = in.number();
        listed.clear();
        in.list(listed);
        action.read = isComplement ? ir::SymbolSet::allBut(listed) : ir::SymbolSet::of(listed);
        in.list(action.write);
        in.list(action.move);
      }
    }
}

} // namespace tmc::frontend
