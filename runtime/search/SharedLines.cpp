#include "runtime/search/SharedLines.h"

namespace tmc::rt {

SharedLines::SharedLines(Configuration &configuration)
    : configuration(configuration), cellBits(8 * configuration.program.cellBytes),
      cellMask(~uint32_t{0} >> (32 - cellBits)),
      wall(configuration.program.wallKind == WallKind::None ? INT64_MIN : configuration.program.wall),
      stacks(configuration.memory, 3) {}

bool SharedLines::begin() {
  for (unsigned tape = 0; tape < configuration.program.tapes; ++tape)
    lines[tape] = configuration.flatLine(tape);
  return true;
}

bool SharedLines::step(unsigned tape, uint32_t *version, uint32_t change, const int32_t *move) {
  unsigned bit = bitOf(version[Head]);
  uint64_t chunk = chunkOf(version) ^ uint64_t { change } << bit;
  version[ChunkLow] = static_cast<uint32_t>(chunk);
  version[ChunkHigh] = chunk >> 32;
  if (configuration.program.wallKind == WallKind::Stay && headOf(tape, version) + *move < wall)
    return true;
  version[Head] += *move;
  if (*move < 0 && bit == 0)
    return enterNextChunk(version, Right, Left);
  if (*move > 0 && bitOf(version[Head]) == 0)
    return enterNextChunk(version, Left, Right);
  return true;
}

bool SharedLines::enterNextChunk(uint32_t *version, Word behind, Word ahead) {
  if (version[behind] || chunkOf(version)) {
    uint32_t pushed[] = {version[ChunkLow], version[ChunkHigh], version[behind]}, index = stacks.intern(pushed);
    if (index == none)
      return false;
    version[behind] = index + 1;
  }
  static constexpr uint32_t unchanged[3] = {};
  const uint32_t *popped = version[ahead] ? stacks[version[ahead] - 1] : unchanged;
  version[ChunkLow] = popped[0];
  version[ChunkHigh] = popped[1];
  version[ahead] = popped[2];
  return true;
}

} // namespace tmc::rt
