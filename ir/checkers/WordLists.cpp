// Repeated word lists. Each side is a list of runs of words of `length` cells, in which a count of `repeats` stands for
// that many or more. All that can follow from the start are `configurations` in number, and none halts.
#include "ir/checkers/Line.h"
#include "ir/checkers/Numbering.h"

namespace tmc::ir::checkers {
namespace {

class WordLists {
public:
  explicit WordLists(Claim &claim)
      : length(claim.number("length", 1, limits::wordLength)), repeats(claim.number("repeats", 2, limits::members)),
        size(claim.number("configurations", 1, limits::members)), line(claim), words(claim, 4 * limits::members),
        lists(claim, 6 * limits::members), reached(claim, size) {
    words(Cells(length, blank));
    lists({blankWord, 0, endless});
  }

  void check() {
    Cells right = line.first.right + char32_t(line.first.head);
    reached({line.first.state, true, cut(line.first.left, false), cut(right, true)});
    for (size_t done = 0; done < reached.size(); ++done)
      follow(reached[done]);
    require(reached.size() == size, "there are fewer configurations than the proof says");
  }

private:
  /// The first word and the first list: blanks without end.
  static constexpr uint32_t blankWord = 0, endless = 0;
  /// Word, count, rest.
  using List = std::array<uint32_t, 3>;
  /// State, whether the head is about to enter the right side, left list, right list.
  using Configuration = std::array<uint32_t, 4>;

  uint32_t push(uint32_t word, uint32_t list) {
    auto [top, count, rest] = lists[list];
    if (word != top)
      return lists({word, 1, list});
    return list == endless ? endless : lists({word, std::min(count + 1, repeats), rest});
  }

  /// The lists that may be left when the first word is taken.
  std::vector<uint32_t> remainders(uint32_t list) {
    auto [word, count, rest] = lists[list];
    if (count <= 1)
      return {rest};
    uint32_t fewer = lists({word, count - 1, rest});
    return count == repeats ? std::vector{fewer, list} : std::vector{fewer};
  }

  /// Words read from left to right on both sides.
  uint32_t cut(Cells side, bool isRight) {
    side.insert(0, length - side.size() % length, blank);
    uint32_t list = endless;
    for (size_t offset = 0; offset < side.size(); offset += length) {
      Cells word = side.substr(offset, length);
      if (isRight)
        std::ranges::reverse(word);
      list = push(words(word), list);
    }
    return list;
  }

  /// The way through a word as one step.
  Step cross(StateId state, bool facesRight, uint32_t word) {
    auto [known, isNew] = crossings.try_emplace({state, facesRight, word});
    if (isNew) {
      Cells cells = words[word];
      size_t head = facesRight ? 0 : length - 1;
      for (size_t steps = 0; head < length; ++steps) {
        require(steps < limits::members, "the head stays too long in a word");
        Step step = line.mustMove(state, cells[head]);
        cells[head] = step.write;
        head += step.move;
        state = step.next;
      }
      known->second = {state, words(cells), head == length ? 1 : -1};
    }
    return known->second;
  }

  void follow(const Configuration &from) {
    bool facesRight = from[1];
    uint32_t ahead = from[2 + facesRight];
    Step step = cross(from[0], facesRight, lists[ahead][0]);
    bool leavesRight = step.move > 0;
    for (uint32_t remainder : remainders(ahead)) {
      Configuration to{step.next, leavesRight, from[2], from[3]};
      to[2 + facesRight] = remainder;
      to[2 + !leavesRight] = push(step.write, to[2 + !leavesRight]);
      reached(to);
    }
  }

  size_t length;
  uint32_t repeats;
  size_t size;
  Line line;
  Numbering<Cells> words;
  Numbering<List> lists;
  Numbering<Configuration> reached;
  std::map<std::array<uint32_t, 3>, Step> crossings;
};

} // namespace

void checkWordLists(Claim &claim) { WordLists(claim).check(); }

} // namespace tmc::ir::checkers
