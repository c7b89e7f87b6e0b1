// Rules that never run out. The tape is runs of equal blocks, and their counts are linear forms in some variables.
//
// Each loop of the certificate gives a shape, guards on its variables, and the moves of one lap. Those are replayed for
// all counts at once, and must lead to the same shape with a constant added to each count. Then the loop may be used as
// a move in later ones. The run never halts if its own moves end in a loop none of whose guards ever shrinks.
#include "ir/checkers/Line.h"

#include <llvm/Support/CheckedArithmetic.h>

#include <numeric>

namespace tmc::ir::checkers {
namespace {

constexpr int64_t mostBlockCells = 64, mostRuns = 256, mostLoops = 4096, mostMoves = 1 << 20, largest = INT64_MAX / 2;

/// A constant, then a coefficient for each variable. No variable is negative.
using Form = std::vector<int64_t>;

int64_t addProduct(int64_t sum, int64_t a, int64_t b) {
  std::optional<int64_t> result = llvm::checkedMulAdd(a, b, sum);
  require(result && *result <= largest && *result >= -largest, "a count is too large");
  return *result;
}

Form plus(Form form, int64_t constant) {
  form[0] = addProduct(form[0], constant, 1);
  return form;
}

Form plus(Form form, const Form &other, int64_t factor) {
  for (size_t index = 0; index < form.size(); ++index)
    form[index] = addProduct(form[index], other[index], factor);
  return form;
}

/// The constant is rounded down.
Form divided(Form form, int64_t divisor) {
  form[0] -= (form[0] % divisor + divisor) % divisor;
  for (int64_t &part : form) {
    require(part % divisor == 0, "a remainder is not the same for all counts");
    part /= divisor;
  }
  return form;
}

/// Of the coefficients; 0 for a constant.
int64_t commonFactorOf(const Form &form) {
  return std::accumulate(form.begin() + 1, form.end(), int64_t{0}, [](int64_t a, int64_t b) { return std::gcd(a, b); });
}

/// The simplest form that is negative exactly where this one is.
Form reduced(const Form &form) { return divided(form, std::max<int64_t>(commonFactorOf(form), 1)); }

/// Its cells are listed from the head outwards. A count is at least 1, or else empty for blanks without end.
struct Run {
  Cells word;
  Form count;
};

/// The head is on the first cell of the last run of the side that it faces, with the block `back` behind it.
struct Tape {
  StateId state = 0;
  bool facesRight = true;
  Cells back;
  std::vector<Run> sides[2];
};

/// Each run has a variable of its own, in the order in which they are listed; its count is `modulus * variable +
/// residue`.
struct Loop {
  Tape start;
  std::vector<Form> guards;
  /// What a lap adds to each variable, as a form whose constant is 0.
  Form strides;

  int64_t slopeOf(const Form &guard) const {
    int64_t slope = 0;
    for (auto [coefficient, stride] : llvm::zip(guard, strides))
      slope = addProduct(slope, coefficient, stride);
    return slope;
  }
};

class Checker {
public:
  explicit Checker(Claim &claim) : claim(claim), line(claim), size(claim.number("block", 1, mostBlockCells)) {
    require(!line.wall, "the method does not apply to a tape with a wall");
  }

  void check() {
    for (const llvm::json::Value &loop : claim.list("loops", 1, mostLoops))
      loops.push_back(prove(listIn(loop, "loop", 7, 7)));
    guards.clear();
    zero = {0};
    layFirstCells();
    replay(claim.field("moves"));
    const Loop &last = loops.back();
    std::vector<Form> values = match(last);
    for (const Form &guard : last.guards) {
      require(last.slopeOf(guard) >= 0, "the last loop runs out");
      requireNotNegative(valueOf(guard, values));
    }
  }

private:
  void layFirstCells() {
    Snapshot first = line.first;
    first.right += char32_t(first.head);
    auto takeBlock = [&](Cells &side) {
      Cells word;
      while (word.size() < size)
        word += char32_t(pop(side));
      return word;
    };
    tape = {first.state, true, takeBlock(first.left)};
    for (bool isRight : {false, true}) {
      std::vector<Cells> words;
      for (Cells &side = isRight ? first.right : first.left; !side.empty();)
        words.push_back(takeBlock(side));
      tape.sides[isRight] = {{Cells(size, blank), {}}};
      for (const Cells &word : llvm::reverse(words))
        push(isRight, word, {1});
    }
  }

  Cells readWord(const llvm::json::Value &value) const {
    Cells word;
    for (const llvm::json::Value &cell : listIn(value, "block", size, size))
      word += static_cast<char32_t>(numberIn(cell, "symbol", 0, static_cast<int64_t>(line.symbols) - 1));
    return word;
  }

  /// A loop is its state, whether it faces right, its back block, its left and right runs, its guards and its moves.
  Loop read(const llvm::json::Array &parts) {
    Loop loop{{static_cast<StateId>(numberIn(parts[0], "state", 0, static_cast<int64_t>(line.states) - 1)),
               numberIn(parts[1], "facing", 0, 1) == 1, readWord(parts[2])}};
    const llvm::json::Array *sides[] = {&listIn(parts[3], "runs", 0, mostRuns), &listIn(parts[4], "runs", 0, mostRuns)};
    zero = Form(1 + sides[0]->size() + sides[1]->size());
    claim.spend(zero.size() * zero.size());
    size_t variable = 0;
    for (bool isRight : {false, true})
      for (const llvm::json::Value &value : *sides[isRight]) {
        const llvm::json::Array &run = listIn(value, "run", 3, 3);
        Form count = zero;
        int64_t modulus = count[++variable] = numberIn(run[1], "modulus", 0, largest);
        count[0] = numberIn(run[2], "residue", 0, modulus ? modulus - 1 : largest);
        loop.start.sides[isRight].push_back({readWord(run[0]), count == zero ? Form() : count});
      }
    for (const llvm::json::Value &guard : listIn(parts[5], "guards", 0, mostRuns)) {
      Form &form = loop.guards.emplace_back();
      for (const llvm::json::Value &part : listIn(guard, "guard", zero.size(), zero.size()))
        form.push_back(numberIn(part, "coefficient", -largest, largest));
    }
    return loop;
  }

  Loop prove(const llvm::json::Array &parts) {
    Loop loop = read(parts);
    guards.clear();
    for (const Form &guard : loop.guards)
      guards.push_back(reduced(guard));
    tape = loop.start;
    replay(parts[6]);
    for (bool isRight : {false, true})
      require(tape.sides[isRight].size() == loop.start.sides[isRight].size(), "a lap ends in another shape");
    std::vector<Form> values = match(loop);
    loop.strides = zero;
    size_t variable = 0;
    for (const auto &side : loop.start.sides)
      for (const Run &run : side)
        if (++variable; !run.count.empty() && run.count[variable]) {
          Form change = values[variable];
          --change[variable];
          loop.strides[variable] = constantValueOf(change);
        }
    return loop;
  }

  bool isNeverNegative(const Form &form) {
    claim.spend(form.size() * (guards.size() + 8));
    Form simplest = reduced(form);
    return llvm::all_of(form, [](int64_t part) { return part >= 0; }) || llvm::any_of(guards, [&](const Form &guard) {
             return guard[0] <= simplest[0] && std::equal(guard.begin() + 1, guard.end(), simplest.begin() + 1);
           });
  }
  void requireNotNegative(const Form &form) { require(isNeverNegative(form), "the guards do not cover a move"); }
  bool isAlways(const Form &form, int64_t value) {
    return isNeverNegative(plus(form, -value)) && isNeverNegative(plus(plus(zero, form, -1), value));
  }

  /// A form with variables is constant if guards hold it from both sides.
  int64_t constantValueOf(const Form &form) {
    int64_t factor = commonFactorOf(form);
    if (!factor)
      return form[0];
    for (const Form &guard : guards)
      if (int64_t value = addProduct(form[0], guard[0], -factor); isAlways(form, value))
        return value;
    throw Flaw{"a lap does not change a count by a constant"};
  }

  /// The values of a loop's variables on the tape, after a 1 for the constant.
  std::vector<Form> match(const Loop &loop) {
    require(tape.state == loop.start.state && tape.facesRight == loop.start.facesRight && tape.back == loop.start.back,
            "a loop does not start where it is used");
    std::vector<Form> values{plus(zero, 1)};
    for (bool isRight : {false, true}) {
      const std::vector<Run> &wanted = loop.start.sides[isRight], &side = tape.sides[isRight];
      require(wanted.size() <= side.size(), "a loop needs more runs than there are");
      for (auto [pattern, run] : llvm::zip(wanted, llvm::ArrayRef(side).take_back(wanted.size()))) {
        require(pattern.word == run.word && pattern.count.empty() == run.count.empty(), "a loop does not fit the runs");
        int64_t modulus = run.count.empty() ? 0 : pattern.count[values.size()];
        require(run.count.empty() || (modulus ? (run.count[0] - pattern.count[0]) % modulus == 0
                                              : isAlways(run.count, pattern.count[0])),
                "a loop does not fit a count");
        values.push_back(modulus ? divided(plus(run.count, -pattern.count[0]), modulus) : zero);
      }
    }
    return values;
  }

  Form valueOf(const Form &form, const std::vector<Form> &values) {
    claim.spend(form.size() * zero.size());
    Form sum = zero;
    for (auto [coefficient, value] : llvm::zip(form, values))
      sum = plus(std::move(sum), value, coefficient);
    return sum;
  }

  /// Takes laps for as long as one guard allows. The others are linear, so it is enough that they hold at their worst.
  void takeLaps(const llvm::json::Array &move) {
    const Loop &loop = loops[numberIn(move[0], "loop", 0, std::ssize(loops) - 1)];
    const Form &limit = loop.guards[numberIn(move[1], "guard", 0, std::ssize(loop.guards) - 1)];
    require(loop.slopeOf(limit) < 0, "a loop is ended by a guard that does not shrink");
    std::vector<Form> values = match(loop);
    Form further = divided(valueOf(limit, values), -loop.slopeOf(limit));
    requireNotNegative(further);
    for (const Form &guard : loop.guards)
      requireNotNegative(plus(valueOf(guard, values), further, std::min<int64_t>(loop.slopeOf(guard), 0)));
    size_t variable = 0;
    for (bool isRight : {false, true}) {
      const std::vector<Run> &wanted = loop.start.sides[isRight];
      for (auto [pattern, run] : llvm::zip(wanted, llvm::MutableArrayRef(tape.sides[isRight]).take_back(wanted.size())))
        if (++variable; !run.count.empty())
          run.count = plus(run.count, plus(further, 1), addProduct(0, pattern.count[variable], loop.strides[variable]));
    }
  }

  void push(bool isRight, const Cells &word, const Form &count) {
    std::vector<Run> &side = tape.sides[isRight];
    if (side.empty() || side.back().word != word)
      side.push_back({word, count});
    else if (!side.back().count.empty())
      side.back().count = plus(side.back().count, count, 1);
  }

  /// Steps through the back block and the one ahead until the head leaves them, and returns the one left behind.
  Cells stepThrough(const Cells &ahead) {
    Cells cells = Cells(tape.back.rbegin(), tape.back.rend()) + ahead;
    int forwards = tape.facesRight ? 1 : -1;
    auto head = static_cast<ptrdiff_t>(size);
    while (head >= 0 && head < std::ssize(cells)) {
      Step step = line.mustMove(tape.state, cells[head]);
      cells[head] = step.write;
      tape.state = step.next;
      head += ptrdiff_t{step.move} * forwards;
    }
    if (head < 0)
      tape.facesRight = !tape.facesRight;
    else
      std::ranges::reverse(cells);
    tape.back = cells.substr(0, size);
    return cells.substr(size);
  }

  void takeBlocks(bool wholeRun) {
    claim.spend(Claim::lookUp + size + zero.size());
    std::vector<Run> &side = tape.sides[tape.facesRight];
    require(!side.empty(), "a lap leaves its runs");
    Run run = side.back();
    if (!run.count.empty() && (wholeRun || isAlways(run.count, 1))) {
      side.pop_back();
    } else if (!run.count.empty()) {
      requireNotNegative(plus(run.count, -2));
      --side.back().count[0];
    }
    auto stance = std::tuple(tape.state, tape.facesRight, tape.back);
    Cells written = stepThrough(run.word);
    require(!wholeRun || (!run.count.empty() && stance == std::tie(tape.state, tape.facesRight, tape.back)),
            "a run is not crossed alike");
    push(!tape.facesRight, written, wholeRun ? run.count : plus(zero, 1));
  }

  /// A move is a number of single blocks, 0 for a whole run, or a loop and the guard that ends it.
  void replay(const llvm::json::Value &moves) {
    for (const llvm::json::Value &move : listIn(moves, "moves", 1, mostMoves)) {
      if (move.getAsArray()) {
        takeLaps(listIn(move, "move", 2, 2));
        continue;
      }
      int64_t blocks = numberIn(move, "move", 0, mostMoves);
      for (int64_t taken = 0; taken < std::max<int64_t>(blocks, 1); ++taken)
        takeBlocks(/*wholeRun=*/!blocks);
    }
  }

  Claim &claim;
  Line line;
  size_t size;
  std::vector<Loop> loops;

  // What is being replayed.
  Tape tape;
  std::vector<Form> guards;
  Form zero;
};

} // namespace

void checkRules(Claim &claim) { Checker(claim).check(); }

} // namespace tmc::ir::checkers
