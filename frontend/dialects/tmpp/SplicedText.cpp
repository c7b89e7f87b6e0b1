#include "frontend/dialects/tmpp/SplicedText.h"

namespace tmc::frontend::tmpp {

const SplicedText::Anchor *SplicedText::anchorAfter(size_t offset) const {
  return std::ranges::upper_bound(anchors, offset, {}, &Anchor::offset);
}

Location SplicedText::locate(StringRef piece) const {
  if (anchors.empty())
    return ir::nowhere;
  size_t offset = piece.data() - characters.data();
  const Anchor &anchor = anchorAfter(offset)[-1];
  return anchor.origin + (offset - anchor.offset);
}

void SplicedText::append(StringRef piece, Location origin) {
  if (piece.empty())
    return;
  if (anchors.empty() || anchors.back().origin + (characters.size() - anchors.back().offset) != origin)
    anchors.push_back({uint32_t(characters.size()), origin});
  characters += piece;
}

void SplicedText::append(StringRef piece, const SplicedText &other) {
  size_t offset = piece.data() - other.characters.data();
  for (const Anchor *next = other.anchorAfter(offset); !piece.empty(); ++next) {
    StringRef run = next == other.anchors.end() ? piece : piece.take_front(next->offset - offset);
    append(run, next[-1].origin + (offset - next[-1].offset));
    piece = piece.substr(run.size());
    offset += run.size();
  }
}

void SplicedText::clear() {
  characters.clear();
  anchors.clear();
}

} // namespace tmc::frontend::tmpp
