// Repeated word lists. The tape is cut into words of n cells, and each side is a list of runs of one word, in which a
// count of m stands for m or more. If the lists that can follow each other are finitely many and hold no halt, neither
// does the run.
#include "ir/provers/Interner.h"
#include "ir/provers/Portfolio.h"

#include <fmt/format.h>

namespace tmc::ir::provers {
namespace {

constexpr size_t firstRoom = 512, mostStepsInWord = 2000;
constexpr uint64_t setUpCost = 300, configurationCost = 40, stepCost = 3;

struct Setting {
  uint32_t length, repeats;
};

std::vector<Setting> listSettings() {
  std::vector<Setting> settings;
  for (uint32_t length = 1; length <= checkers::limits::wordLength; ++length)
    for (uint32_t repeats : {2, 3, 4, 6})
      settings.push_back({length, repeats});
  std::ranges::sort(settings, {}, [](Setting setting) {
    return std::pair((setting.length + 1) * (setting.repeats - 1) * (setting.repeats - 1), setting.length);
  });
  return settings;
}

/// Cells in a number, the leftmost in its low bits.
using Word = uint64_t;
using ListId = uint32_t;

struct List {
  Word word;
  uint32_t count;
  ListId rest;
  bool operator==(const List &) const = default;
};

/// The head is between the lists, about to enter one.
struct Configuration {
  ListId behind, ahead;
  StateId state;
  uint32_t facesRight;
  bool operator==(const Configuration &) const = default;
};

/// The head at one end of a word: on its way in, or out.
struct Passage {
  Word word;
  StateId state;
  uint32_t facesRight;
  bool operator==(const Passage &) const = default;
};

class WordLists final : public Prover {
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
    return {
        "repwl",
        fmt::format(R"("length":{},"repeats":{},"configurations":{})", setting.length, setting.repeats, reached.size()),
        "its tape keeps to a few patterns of repeated words, and none of them halts"};
  }

private:
  static constexpr ListId empty = 0;

  ListId push(Word word, ListId rest) {
    if (rest == empty)
      return word == blank ? empty : lists.insert({word, 1, empty}).id;
    List top = lists[rest];
    if (top.word != word)
      return lists.insert({word, 1, rest}).id;
    return top.count == setting.repeats ? rest : lists.insert({word, top.count + 1, top.rest}).id;
  }

  /// The first tape from the head on, or before the head.
  ListId firstList(bool isRight) {
    int64_t size = table->cells.size(), head = table->head, length = setting.length;
    ListId list = empty;
    for (int64_t index = (isRight ? size - head : head) / length; index >= 0; --index) {
      int64_t first = isRight ? head + index * length : head - (index + 1) * length;
      Word word = 0;
      for (int64_t cell = std::max<int64_t>(first, 0); cell < std::min(first + length, size); ++cell)
        word |= Word{table->cells[cell]} << bits * (cell - first);
      list = push(word, list);
    }
    return list;
  }

  /// Nothing if the machine halts in the word, or stays too long.
  std::optional<Passage> cross(Passage passage, Meter &meter) const {
    auto &[word, state, facesRight] = passage;
    uint32_t head = facesRight ? 0 : setting.length - 1;
    for (size_t steps = 0; head < setting.length; ++steps) {
      Word read = word >> bits * head & ((1 << bits) - 1);
      const Rule &rule = table->rule(state, read);
      if (rule.halts() || steps == mostStepsInWord || !meter.spend(stepCost))
        return std::nullopt;
      word ^= (read ^ rule.write) << bits * head;
      head += rule.move;
      state = rule.next;
    }
    facesRight = head == setting.length;
    return passage;
  }

  Outcome close(Setting newSetting, size_t room, Meter &meter) {
    setting = newSetting;
    bits = std::max<unsigned>(std::bit_width(table->symbols - 1), 1);
    if (bits * setting.length > 64 || !meter.spend(setUpCost + configurationCost * table->cells.size()))
      return Outcome::Exhausted;
    lists.clear();
    reached.clear();
    entries.clear();
    exits.clear();
    lists.insert({blank, 1, ~empty});
    reached.insert({firstList(false), firstList(true), table->start, true});

    for (uint32_t done = 0; done < reached.size(); ++done) {
      if (reached.size() > room || !meter.spend(configurationCost))
        return Outcome::Open;
      Configuration from = reached[done];
      List top = from.ahead == empty ? List{blank, 1, empty} : lists[from.ahead];
      auto [entry, isNew] = entries.insert({top.word, from.state, from.facesRight});
      if (isNew) {
        std::optional<Passage> exit = cross(entries[entry], meter);
        if (!exit)
          return Outcome::Exhausted;
        exits.push_back(*exit);
      }
      auto leave = [&, exit = exits[entry]](ListId rest) {
        if (exit.facesRight == from.facesRight)
          reached.insert({push(exit.word, from.behind), rest, exit.state, exit.facesRight});
        else
          reached.insert({push(exit.word, rest), from.behind, exit.state, exit.facesRight});
      };
      leave(top.count == 1 ? top.rest : lists.insert({top.word, top.count - 1, top.rest}).id);
      if (top.count == setting.repeats)
        leave(from.ahead);
    }
    return Outcome::Proved;
  }

  const std::vector<Setting> settings = listSettings();
  const Table *table = nullptr;
  Portfolio portfolio;
  Setting setting{};
  unsigned bits = 0;

  Interner<List> lists;
  Interner<Configuration> reached;
  Interner<Passage> entries;
  /// For each of `entries`.
  std::vector<Passage> exits;
};

} // namespace

std::unique_ptr<Prover> makeWordLists() { return std::make_unique<WordLists>(); }

} // namespace tmc::ir::provers
