// Closed position sets. A context is a state, the cell under the head and the n cells on each side of it. Further out
// the tape is known only by the n-grams that have left a context on that side. If the contexts that can follow each
// other hold no halt, neither does the run.
#include "ir/provers/History.h"
#include "ir/provers/Portfolio.h"

#include <fmt/format.h>

namespace tmc::ir::provers {
namespace {

constexpr size_t firstRoom = 512;
constexpr uint64_t setUpCost = 300, contextCost = 30;

struct Setting {
  uint8_t length;
  Memory memory;
};

std::vector<Setting> listSettings() {
  constexpr Memory lru{checkers::limits::wordLength, true};
  std::vector<Setting> settings{{1}, {2}, {3}, {2, {2}}, {3, {2}}, {2, {4}}, {3, {4}}, {2, lru}, {2, {6}}, {3, lru}};
  for (uint8_t length = 4; length <= 20; ++length) {
    settings.push_back({length});
    if (length <= 12)
      settings.push_back({length, {2}});
    if (length <= 8)
      settings.insert(settings.end(), {{length, {4}},
                                       {length, lru},
                                       {uint8_t(length - 1), {6}},
                                       {uint8_t(length - 2), {8}},
                                       {uint8_t(length - 2), {12}}});
  }
  return settings;
}

/// Cells in a word, the nearest to the head in its low bits.
using Gram = uint64_t;

struct Context {
  /// Left and right.
  Gram sides[2];
  StateId state;
  uint32_t head;
};

/// A context just after a move, which lacks the furthest cell ahead.
struct Arrival {
  Gram behind;
  /// The stem ahead, whose number also says which side that is.
  uint32_t stem;
  StateId state;
  uint64_t head;
  bool operator==(const Arrival &) const = default;
};

class PositionSets final : public Prover {
public:
  bool begin(const Subject &subject) override {
    table = subject.plain;
    portfolio.reset(settings.size(), firstRoom);
    return table;
  }

  Outcome attempt(Meter &meter) override {
    return portfolio.attempt([&](size_t index, size_t room) { return close(settings[index], room, meter); });
  }

  Proof proof() const override {
    return {"ngram-cps",
            fmt::format(R"("length":{},"history":{},"lru":{},"grams":[{},{}])", setting.length, setting.memory.visits,
                        setting.memory.isLru, grams[0].size(), grams[1].size()),
            "no halt is among the surroundings that its head can have"};
  }

private:
  static constexpr uint32_t end = ~uint32_t{0};

  /// The first n - 1 cells of some grams of one side, with lists of those grams and of the arrivals that need them.
  struct Stem {
    bool isRight;
    uint32_t lastGram = end, lastArrival = end;
  };

  uint32_t stemOf(bool isRight, Gram cells) {
    auto [id, isNew] = stemIds.insert(cells << 1 | isRight);
    if (isNew)
      stems.push_back({isRight});
    return id;
  }

  void complete(const Arrival &arrival, bool isRight, Gram ahead) {
    pending.push_back(
        {{isRight ? arrival.behind : ahead, isRight ? ahead : arrival.behind}, arrival.state, uint32_t(arrival.head)});
  }

  void addGram(bool isRight, Gram gram) {
    auto [id, isNew] = grams[isRight].insert(gram);
    if (!isNew)
      return;
    Stem &stem = stems[stemOf(isRight, gram & (gramMask >> bits))];
    earlierGram[isRight].push_back(std::exchange(stem.lastGram, id));
    for (uint32_t arrival = stem.lastArrival; arrival != end; arrival = earlierArrival[arrival])
      complete(arrivals[arrival], isRight, gram);
  }

  void addArrival(const Arrival &arrival) {
    auto [id, isNew] = arrivals.insert(arrival);
    if (!isNew)
      return;
    Stem &stem = stems[arrival.stem];
    earlierArrival.push_back(std::exchange(stem.lastArrival, id));
    for (uint32_t gram = stem.lastGram; gram != end; gram = earlierGram[stem.isRight][gram])
      complete(arrival, stem.isRight, grams[stem.isRight][gram]);
  }

  /// Adds the grams of one side of the first tape, and returns the one next to the head.
  Gram seed(bool isRight) {
    Gram gram = blank;
    addGram(isRight, gram);
    std::vector<Cell> cells = table->side(isRight ? 1 : -1);
    for (Cell cell : llvm::reverse(cells)) {
      addGram(isRight, gram);
      gram = (gram << bits | cell) & gramMask;
    }
    return gram;
  }

  void clear() {
    stemIds.clear();
    stems.clear();
    arrivals.clear();
    earlierArrival.clear();
    pending.clear();
    for (bool isRight : {false, true}) {
      grams[isRight].clear();
      earlierGram[isRight].clear();
    }
  }

  Outcome close(Setting newSetting, size_t room, Meter &meter) {
    setting = newSetting;
    bits = std::min(64 / setting.length, 32);
    gramMask = ~Gram{0} >> (64 - bits * setting.length);
    const Gram cellMask = (Gram{1} << bits) - 1;
    if (table->symbols - 1 > cellMask || !meter.spend(setUpCost + contextCost * table->cells.size() + table->symbols))
      return Outcome::Exhausted;
    clear();
    history.reset(*table, setting.memory);
    pending.push_back({{seed(false), seed(true)}, table->start, table->cells[table->head]});

    for (size_t done = 0; !pending.empty(); ++done) {
      if (done + pending.size() > room || !meter.spend(contextCost))
        return Outcome::Open;
      Context context = pending.back();
      pending.pop_back();
      const Rule &rule = table->rule(context.state, history.symbolOf(context.head));
      if (rule.halts())
        return Outcome::Exhausted;
      Gram written = history.written(context.state, context.head);
      if (written > cellMask)
        return Outcome::Exhausted;
      bool isRight = rule.move > 0;
      Gram behind = context.sides[!isRight], ahead = context.sides[isRight];
      addGram(!isRight, behind);
      addArrival({(behind << bits | written) & gramMask, stemOf(isRight, ahead >> bits), rule.next, ahead & cellMask});
    }
    return Outcome::Proved;
  }

  const std::vector<Setting> settings = listSettings();
  const Table *table = nullptr;
  Portfolio portfolio;
  Setting setting{};
  History history;
  unsigned bits = 0;
  Gram gramMask = 0;

  Interner<Gram> grams[2], stemIds;
  std::vector<Stem> stems;
  Interner<Arrival> arrivals;
  /// The links of the stems' lists.
  std::vector<uint32_t> earlierGram[2], earlierArrival;
  std::vector<Context> pending;
};

} // namespace

std::unique_ptr<Prover> makePositionSets() { return std::make_unique<PositionSets>(); }

} // namespace tmc::ir::provers
