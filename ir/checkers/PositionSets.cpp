// Closed position sets. The invariant: the state, the head's cell and the `length` cells on each side are one of the
// contexts, and every `length` cells in a row further out are one of that side's grams.
#include "ir/checkers/History.h"

#include <set>

namespace tmc::ir::checkers {
namespace {

class PositionSet {
public:
  explicit PositionSet(Claim &claim)
      : claim(claim), length(claim.number("length", 1, limits::wordLength)), line(claim), history(claim, line),
        words(claim, 4 * limits::members), contexts(claim) {}

  void check() {
    const llvm::json::Array &sizes = claim.list("grams", 2, 2);
    for (bool isRight : {false, true})
      sides[isRight].size = numberIn(sizes[isRight], "grams", 1, limits::members);
    contexts({line.first.state, line.first.head, seed(false), seed(true)});
    for (size_t done = 0; done < contexts.size(); ++done)
      follow(contexts[done]);
    for (const Side &side : sides)
      require(side.grams.size() == side.size, "there are fewer grams than the proof says");
  }

private:
  /// The number of some cells, the nearest to the head first.
  using Word = uint32_t;
  /// State, head, left, right.
  using Context = std::array<uint32_t, 4>;

  /// The grams that start with the same cells, and the contexts that go on with any of them.
  struct Group {
    std::vector<Word> grams;
    std::set<Context> waiting;
  };
  struct Side {
    size_t size = 0;
    std::set<Word> grams;
    std::map<Cells, Group> groups;
  };

  void complete(Context context, bool isRight, Word gram) {
    context[2 + isRight] = gram;
    contexts(context);
  }

  void addGram(bool isRight, Word gram) {
    Side &side = sides[isRight];
    if (!side.grams.insert(gram).second)
      return;
    require(side.grams.size() <= side.size, "there are more grams than the proof says");
    Group &group = side.groups[words[gram].substr(0, length - 1)];
    group.grams.push_back(gram);
    for (const Context &context : group.waiting)
      complete(context, isRight, gram);
  }

  /// Adds the grams of one side of the first tape, and returns the cells next to the head.
  Word seed(bool isRight) {
    const Cells &side = isRight ? line.first.right : line.first.left;
    Cells outwards = Cells(side.rbegin(), side.rend()) + Cells(length + 1, blank);
    for (size_t offset = 1; offset + length <= outwards.size(); ++offset)
      addGram(isRight, words(outwards.substr(offset, length)));
    return words(outwards.substr(0, length));
  }

  void follow(const Context &context) {
    Step step = history.mustMove(context[0], context[1]);
    bool isRight = step.move > 0;
    Word behind = context[2 + !isRight];
    const Cells &ahead = words[context[2 + isRight]];
    addGram(!isRight, behind);

    Context next{step.next, ahead[0]};
    next[2 + !isRight] = words(char32_t(step.write) + words[behind].substr(0, length - 1));
    Group &group = sides[isRight].groups[ahead.substr(1)];
    if (group.waiting.insert(next).second)
      for (Word gram : group.grams)
        complete(next, isRight, gram);
  }

  Claim &claim;
  size_t length;
  Line line;
  History history;
  Numbering<Cells> words;
  Numbering<Context> contexts;
  Side sides[2];
};

} // namespace

void checkPositionSet(Claim &claim) { PositionSet(claim).check(); }

} // namespace tmc::ir::checkers
