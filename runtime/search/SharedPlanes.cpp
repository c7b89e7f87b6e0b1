#include "runtime/search/SharedPlanes.h"

namespace tmc::rt {

void SharedPlanes::clear() {
  cells.clear();
  nodes.clear();
}

uint32_t SharedPlanes::numberOf(const Point &point) {
  uint32_t words[2 * mostDimensions];
  __builtin_memcpy(words, point.at, sizeof words);
  return cells.intern(words);
}

Point SharedPlanes::pointOf(uint32_t cell) const {
  Point point;
  __builtin_memcpy(point.at, cells[cell], dimensions * sizeof(int64_t));
  return point;
}

uint32_t SharedPlanes::seen(unsigned, const uint32_t *version) const {
  uint32_t tree = version[Root];
  for (uint32_t cell = version[Head]; tree && cell; cell = (cell - 1) / branches)
    tree = nodes[tree - 1][1 + (cell - 1) % branches];
  return plane.at(pointOf(version[Head])) ^ (tree ? nodes[tree - 1][0] : 0);
}

/// `none` if there is no memory.
uint32_t SharedPlanes::changed(uint32_t tree, uint32_t cell, uint32_t change) {
  uint32_t node[1 + branches] = {};
  if (tree)
    __builtin_memcpy(node, nodes[tree - 1], sizeof node);
  if (!cell) {
    node[0] ^= change;
  } else {
    uint32_t &branch = node[1 + (cell - 1) % branches];
    branch = changed(branch, (cell - 1) / branches, change);
    if (branch == none)
      return none;
  }
  uint32_t content = 0;
  for (uint32_t word : node)
    content |= word;
  if (!content)
    return 0;
  uint32_t index = nodes.intern(node);
  return index == none ? none : index + 1;
}

bool SharedPlanes::step(unsigned, uint32_t *version, uint32_t change, const int32_t *move) {
  if (change)
    version[Root] = changed(version[Root], version[Head], change);
  Point head = pointOf(version[Head]);
  for (unsigned d = 0; d < dimensions; ++d)
    head.at[d] += move[d];
  version[Head] = numberOf(head);
  return version[Root] != none && version[Head] != none;
}

} // namespace tmc::rt
