#include "frontend/RuleLog.h"

#include <llvm/Support/LEB128.h>

namespace tmc::frontend {
namespace {

constexpr size_t chunkBytes = 1 << 20;

class Packer {
public:
  explicit Packer(std::vector<uint8_t> &bytes) : bytes(bytes) {}

  void number(int64_t value) {
    uint8_t encoded[10];
    for (uint8_t byte : llvm::ArrayRef(encoded, llvm::encodeSLEB128(value, encoded)))
      bytes.push_back(byte);
  }
  void list(const auto &values) {
    number(values.size());
    for (auto value : values)
      number(value);
  }

private:
  std::vector<uint8_t> &bytes;
};

class Unpacker {
public:
  explicit Unpacker(const std::vector<uint8_t> &bytes) : next(bytes.data()), end(next + bytes.size()) {}

  bool atEnd() const { return next == end; }
  int64_t number() { return llvm::decodeSLEB128AndInc(next, end); }
  void list(auto &values) {
    values.resize(number());
    for (auto &value : values)
      value = number();
  }

private:
  const uint8_t *next, *end;
};

} // namespace

void RuleLog::append(ir::StateId from, const ir::Edge &edge, uint32_t tier) {
  if (chunks.empty() || chunks.back().size() >= chunkBytes - chunkBytes / 16)
    chunks.emplace_back();
  Packer out(chunks.back());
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
}

void RuleLog::drain(llvm::function_ref<void(ir::StateId, ir::Edge &&, uint32_t)> visit) {
  llvm::SmallVector<ir::Symbol> listed;
  for (; !chunks.empty(); chunks.pop_front())
    for (Unpacker in(chunks.front()); !in.atEnd();) {
      ir::StateId from = in.number();
      uint32_t tier = in.number();
      ir::Edge edge;
      edge.target = in.number();
      edge.location = in.number();
      int64_t shape = in.number();
      edge.actions.resize(shape >> 3);
      edge.alternative = shape & 4;
      edge.breakpoint = shape & 2;
      edge.prints = shape & 1;
      for (ir::Action &action : edge.actions) {
        bool isComplement = in.number();
        in.list(listed);
        action.read = isComplement ? ir::SymbolSet::allBut(listed) : ir::SymbolSet::of(listed);
        in.list(action.write);
        in.list(action.move);
      }
      visit(from, std::move(edge), tier);
    }
}

} // namespace tmc::frontend
