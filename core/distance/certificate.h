// What a run of the exact decider leaves behind as evidence for its answer.
//
// After a yes, the frontiers enclose every path: lower bounds and morphings are read from them.
// After a no, the monotonicity events suggest the next critical value. O(1) for each interval.
#pragma once

#include "core/distance/free_space.h"

namespace frechet {

// How much a run records.
enum class Certificate {
  kNone,
  kOutline,   // enough for usable_ranges() and events()
  kComplete,  // every interval of every frontier, which can take more than linear memory
};

// A place where a path failed only because it may not go back along an edge.
struct MonotonicityEvent {
  bool on_row;  // whether the edge is a row, and the vertices are columns; or the reverse
  Index edge;
  Index vertex;  // needs a point of the edge that is behind...
  Index first;   // ...the point forced by some vertex in [first, last]
  Index last;
};

class CertificateRecord {
 public:
  CertificateRecord(Work& work, Certificate detail)
      : detail_(detail), events_(&work), history_(&work) {}

  [[nodiscard]] Certificate detail() const { return detail_; }
  [[nodiscard]] const Vector<MonotonicityEvent>& events() const { return events_; }

  // The intervals of all frontiers in order; `pusher` holds the column of each.
  [[nodiscard]] const Vector<ReachableInterval>& history() const { return history_; }

  void clear() {
    if (detail_ != Certificate::kNone) history_.reserve(128);
    events_.clear();
    history_.clear();
  }

  void add_frontier(Index column, const Vector<ReachableInterval>& frontier) {
    if (detail_ == Certificate::kNone) return;
    if (detail_ == Certificate::kOutline && frontier.size() > kMaxOutlineIntervals) {
      history_.push_back({frontier.front().low, frontier.back().last, column});
      return;
    }
    for (const ReachableInterval& interval : frontier)
      history_.push_back({interval.low, interval.last, column});
  }

  // Only the latest events matter: they are nearest to where the frontier ended.
  void add_event(const MonotonicityEvent& event) {
    if (events_.size() == kMaxEvents)
      events_.erase(events_.begin(), events_.begin() + kMaxEvents / 2);
    events_.push_back(event);
  }

  // Adds the rows that are free on column `target`, but only below where `before` entered them.
  template <int D>
  void add_row_events(const FreeSpace<D>& space, const Vector<ReachableInterval>& before,
                      const Vector<ReachableInterval>& after, std::size_t target) {
    auto next = after.begin();
    for (const ReachableInterval& interval : before) {
      const std::size_t row = interval.low.edge;
      while (next != after.end() && next->low.edge < row) ++next;
      if (interval.low.t == 0 || (next != after.end() && next->low.edge == row)) continue;
      if (space.rows.edge(row).distance2(space.columns[target]) > space.leash2) continue;
      add_event({true, static_cast<Index>(row), static_cast<Index>(target), interval.pusher,
                 interval.pusher});
    }
  }

  // After a yes: for each frontier, the rows that paths to the last column can use. It walks back,
  // and `later` is always that range on the frontier after the one in hand.
  template <int D>
  void usable_ranges(const Work& work, const FreeSpace<D>& space, bool open_end,
                     Vector<ColumnRange>& ranges) const {
    ranges.clear();
    ranges.reserve(history_.size());
    const ReachableInterval& goal = history_.back();
    ColumnRange later{goal.pusher, open_end ? 0 : static_cast<Index>(goal.low.edge), goal.last};
    for (std::size_t end = history_.size(); end > 0;) {
      work.poll();
      const Index column = history_[end - 1].pusher;
      std::size_t begin = end - 1;
      while (begin > 0 && history_[begin - 1].pusher == column) --begin;
      // A path never descends, and never crosses a row vertex that is nowhere free.
      std::size_t top = end - 1;
      while (top > begin && history_[top].low.edge > later.last) --top;
      std::size_t bottom = top;
      while (bottom > begin &&
             (history_[bottom].low.edge > later.low ||
              (column < later.column &&
               !space.separated(history_[bottom - 1].last + std::size_t{1},
                                later.low + std::size_t{1}, column, later.column)))) {
        --bottom;
      }
      later = {column, static_cast<Index>(history_[bottom].low.edge),
               std::min(history_[top].last, later.last)};
      ranges.push_back(later);
      end = begin;
    }
    std::reverse(ranges.begin(), ranges.end());
  }

 private:
  static constexpr std::size_t kMaxEvents = 64;
  static constexpr std::size_t kMaxOutlineIntervals = 16;

  Certificate detail_;
  Vector<MonotonicityEvent> events_;
  Vector<ReachableInterval> history_;
};

}  // namespace frechet
