#include "runtime/engines/skip/Stepper.h"

namespace tmc::rt::skip {
namespace {

/// With a large alphabet, meeting each state's sweep on each symbol is a survey too.
constexpr int64_t worthOfNewSweep = 128;

/// One call's steps. A parameter of 0 is left to the program.
template <unsigned Tapes, unsigned CellBytes>
class Stepper {
public:
  [[gnu::noinline]] static uint64_t run(Steps &steps, Configuration &configuration, uint64_t budget) {
    int64_t effort = callEffort;
    return Stepper(steps, configuration.program, effort).loop(configuration.state, budget);
  }

private:
  [[gnu::always_inline]] Stepper(Steps &steps, const Program &program, int64_t &effort)
      : steps(steps), tracks(steps.tracks), effort(effort), tapes(program.tapes),
        wall(program.wallKind == WallKind::Stay ? program.wall : INT64_MIN) {
    for (unsigned tape = 0; tape < count(); ++tape)
      heads[tape] = tracks[tape].head;
  }

  [[gnu::always_inline]] uint64_t loop(uint32_t &state, const uint64_t budget) {
    uint64_t row = steps.rowOf(state), left = budget;
    while (isOnTrack() && left && --effort > 0) {
      uint64_t key = 0;
      for (unsigned tape = 0; tape < count(); ++tape)
        key = key * steps.radix + seen(tape);
      key = key * Steps::strideFor(count()) + row;
      Step &step = steps.slotOf(key);
      if (step.key != key) [[unlikely]] {
        publishHeads();
        effort -= steps.fill(row, key);
        if (step.key != key)
          break;
      }
      if (step.kind == Step::Sweep) {
        if (uint64_t cells = sweep(step, left)) [[likely]] {
          left -= cells;
          continue;
        }
      } else if (step.kind == Step::Loop && !--step.wait) [[unlikely]] {
        publishHeads();
        effort -= steps.promote(step);
        if (step.kind == Step::Sweep) {
          tracks[0].scanned += worthOfNewSweep;
          continue;
        }
      }
      take(step);
      row = step.nextRow;
      --left;
    }
    publishHeads();
    state = steps.stateOf(row);
    return budget - left;
  }

  [[gnu::always_inline]] unsigned count() const { return Tapes ? Tapes : tapes; }
  [[gnu::always_inline]] uint32_t seen(unsigned tape) const { return tracks[tape].template at<CellBytes>(heads[tape]); }

  [[gnu::always_inline]] void publishHeads() {
    for (unsigned tape = 0; tape < count(); ++tape)
      tracks[tape].head = heads[tape];
  }

  /// Puts back the heads that went into the wall.
  [[gnu::always_inline]] bool isOnTrack() {
    bool isOn = true;
    for (unsigned tape = 0; tape < count(); ++tape)
      if (heads[tape] < tracks[tape].first || heads[tape] > tracks[tape].last) [[unlikely]] {
        heads[tape] = max(heads[tape], wall);
        isOn &= heads[tape] >= tracks[tape].first && heads[tape] <= tracks[tape].last;
      }
    return isOn;
  }

  [[gnu::always_inline]] void take(Step &step) {
    for (unsigned tape = 0; tape < count(); ++tape) {
      const Track &track = tracks[tape];
      const Step::Act &act = step.acts()[tape];
      uint64_t spoilt = track.masks[act.write] & ~track.masks[seen(tape)];
      unsigned cellBytes = CellBytes ? CellBytes : track.cellBytes;
      storeCell(track.origin + heads[tape] * cellBytes, cellBytes, act.write);
      for (; spoilt; spoilt &= spoilt - 1)
        steps.lanes[__builtin_ctzll(spoilt)].spoil(heads[tape]);
      // A branch, so that the next cell is read without waiting for this step.
      if (act.move > 0)
        asm volatile("" : "+r"(++heads[tape]));
      else if (act.move < 0)
        asm volatile("" : "+r"(--heads[tape]));
    }
  }

  /// Returns the steps taken: none if a lane has more stops than this sweep, and one of them is here.
  [[gnu::always_inline]] uint64_t sweep(Step &step, uint64_t budget) {
    // A head that the wall holds back goes on reading the same cell, for as long as some other head moves.
    uint64_t cells = budget, toWall = 0;
    bool areAllHeld = true;
    for (unsigned tape = 0; tape < count(); ++tape) {
      Track &track = tracks[tape];
      const Step::Act &act = step.acts()[tape];
      int64_t from = heads[tape];
      Lane &lane = steps.lanes[act.lane];
      if (act.move > 0) {
        cells = min<uint64_t>(cells, min(lane.cross<1, CellBytes>(track, from, effort), track.last + 1) - from);
        areAllHeld = false;
      } else if (Tapes == 1 || act.move < 0) {
        int64_t end = max(lane.cross<-1, CellBytes>(track, from, effort), track.first - 1);
        if (Tapes != 1 && end < wall) {
          toWall = from - end;
        } else {
          cells = min<uint64_t>(cells, from - end);
          areAllHeld = false;
        }
      }
    }
    cells = areAllHeld ? min(cells, toWall) : cells;
    for (unsigned tape = 0; tape < count(); ++tape)
      heads[tape] += step.acts()[tape].move > 0 ? cells : Tapes == 1 || step.acts()[tape].move < 0 ? -cells : 0;
    return cells;
  }

  Steps &steps;
  Track *const tracks;
  int64_t &effort;
  const unsigned tapes;
  /// The one that holds heads back.
  const int64_t wall;
  int64_t heads[Tapes ? Tapes : mostTapes];
};

} // namespace

uint64_t stepLine(Steps &steps, Configuration &configuration, uint64_t budget) {
  bool isCommon = configuration.program.has(HasByteCells);
  return (isCommon ? Stepper<1, 1>::run : Stepper<1, 0>::run)(steps, configuration, budget);
}

uint64_t stepLines(Steps &steps, Configuration &configuration, uint64_t budget) {
  bool isCommon = configuration.program.has(HasByteCells) && configuration.program.tapes == 2;
  return (isCommon ? Stepper<2, 1>::run : Stepper<0, 0>::run)(steps, configuration, budget);
}

} // namespace tmc::rt::skip
