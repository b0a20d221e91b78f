#include "core/distance/exact_decider.h"

namespace frechet {
namespace {

// A span's lowest point lies on a circle, so a repeated vertex would fail the test by rounding.
constexpr double kOnCircle = 1 + 2e-12;

constexpr std::size_t kMaxTurns = 64;
constexpr std::size_t kMaxOutlineSpans = 16;

}  // namespace

template <int D>
ExactDecider<D>::ExactDecider(Work& work, const Curve<D>& columns, const Curve<D>& rows,
                              Motion motion, Certificate certificate,
                              const std::optional<OpenEnds>& open)
    : work_(work),
      kernel_(kernels<D>()),
      columns_(columns),
      rows_(rows),
      motion_(motion),
      open_(open),
      end_row_(motion == Motion::kDiscrete ? rows.size() : rows.edges()),
      certificate_(certificate),
      spans_(&work),
      next_(&work),
      turns_(&work),
      history_(&work) {
  if (open) end_row_ = open->last_end.edge + 1;
}

template <int D>
void ExactDecider<D>::reset(double leash, std::size_t stride) {
  leash2_ = square(leash);
  stride_ = stride;
  top_row_ = far_from_home_ = fence_at_ = 0;
  // Room is made only now, for many a ExactDecider is never run.
  spans_.reserve(8);
  next_.reserve(8);
  if (certificate_ != Certificate::kNone) history_.reserve(128);
  next_.clear();
  turns_.clear();
  history_.clear();
}

template <int D>
void ExactDecider<D>::start(double leash) {
  // The first stride goes most of the way that the first row vertex can wait for.
  const std::size_t waits =
      kernel_.first_beyond(columns_, 0, columns_.size(), {rows_.front()}, square(leash));
  reset(leash, std::max<std::size_t>(waits - waits / 4, 4));
  if (open_) {
    add_spans(0, {open_->first_start, 0, 0}, std::min(open_->last_start_row + 1, end_row_));
  } else if (norm2(columns_.front() - rows_.front()) <= leash2_) {
    add_span(0, {}, nullptr);
  }
  adopt_next(0);
}

template <int D>
void ExactDecider<D>::start_at(double leash, std::size_t column, const Position& free_point) {
  reset(leash, 4);
  add_span(column, free_point.edge < end_row_ ? free_point : rows_.end(), nullptr);
  adopt_next(column);
}

template <int D>
void ExactDecider<D>::adopt_next(std::size_t column) {
  column_ = failed_column_ = column;
  spans_.swap(next_);
  if (!spans_.empty()) record();
}

// Whether the frontier holds the last row vertex, and that can wait for all the columns left.
template <int D>
bool ExactDecider<D>::runs_home() {
  if (spans_.back().last + 1 < end_row_ || column_ < far_from_home_ || open_ ||
      certificate_ == Certificate::kComplete) {
    return false;
  }
  far_from_home_ =
      kernel_.first_beyond(columns_, column_, columns_.size(), {rows_.back()}, leash2_);
  return far_from_home_ == columns_.size();
}

template <int D>
void ExactDecider<D>::drop_below_fence() {
  if (fence_.empty()) return;
  while (fence_[fence_at_ + 1].column <= column_) ++fence_at_;
  const auto alive = [&](const ReachableInterval& span) {
    return span.last >= fence_[fence_at_].low;
  };
  spans_.erase(spans_.begin(), std::ranges::find_if(spans_, alive));
}

// The row above the highest that a path can use on a column from column_ on.
template <int D>
std::size_t ExactDecider<D>::fence_end(std::size_t column) const {
  if (fence_.empty()) return end_row_;
  const auto before = [&](const ColumnRange& stop) { return stop.column < column; };
  return std::ranges::partition_point(fence_.subspan(fence_at_), before)->last + std::size_t{1};
}

// Computes the frontier at a later column, as far on as is easy, and returns that column.
template <int D>
std::size_t ExactDecider<D>::move_on() {
  const std::size_t last_column = columns_.size() - 1;
  if (runs_home()) {
    // A discrete path leaves a row only on a column, so it may use lower rows of the last.
    const Position low =
        motion_ == Motion::kDiscrete ? spans_.front().low : Position{end_row_ - 1, 0};
    next_.assign({{low, spans_.back().last, 0}});
    return last_column;
  }
  const std::size_t wanted = std::min(column_ + stride_, last_column);
  std::size_t target = wanted;
  bool blocked = false;
  while (target > column_ + 1) {
    const Shortfall shortfall = try_stride(target);
    if (shortfall.target == target) break;
    target = shortfall.target;
    blocked |= shortfall.blocked;
  }
  if (target == column_ + 1) step();
  if (certificate_ == Certificate::kOutline && motion_ == Motion::kContinuous)
    note_row_turns(target);
  const std::size_t made = target - column_;
  stride_ = std::max((target == wanted ? 3 * made : made + made / 2) + 1, blocked ? stride_ : 0);
  return target;
}

template <int D>
bool ExactDecider<D>::advance(std::size_t until) {
  if (spans_.empty()) return false;
  while (!finished()) {
    if (column_ >= until && spans_.back().last > spans_.back().low.edge) return true;
    work_.poll();
    drop_below_fence();
    if (spans_.empty()) return false;
    failed_column_ = move_on();
    if (next_.empty()) return false;
    adopt_next(failed_column_);
  }
  if (open_) return spans_.front().low <= open_->last_end;
  return spans_.back().last == end_row_ - 1 && norm2(columns_.back() - rows_.back()) <= leash2_;
}

template <int D>
void ExactDecider<D>::record() {
  top_row_ = std::max<std::size_t>(top_row_, spans_.back().last);
  if (certificate_ == Certificate::kNone) return;
  const auto column = static_cast<Index>(column_);
  if (certificate_ == Certificate::kOutline && spans_.size() > kMaxOutlineSpans) {
    history_.push_back({spans_.front().low, spans_.back().last, column});
    return;
  }
  for (const ReachableInterval& span : spans_) history_.push_back({span.low, span.last, column});
}

template <int D>
void ExactDecider<D>::live_stops(Vector<ColumnRange>& stops) const {
  stops.clear();
  stops.reserve(history_.size());
  const ReachableInterval& goal = history_.back();
  ColumnRange later{goal.pusher, open_ ? 0 : static_cast<Index>(goal.low.edge), goal.last};
  for (std::size_t end = history_.size(); end > 0;) {
    work_.poll();
    const Index column = history_[end - 1].pusher;
    std::size_t begin = end - 1;
    while (begin > 0 && history_[begin - 1].pusher == column) --begin;
    // A path never descends, and never crosses a wall.
    std::size_t top = end - 1;
    while (top > begin && history_[top].low.edge > later.last) --top;
    std::size_t bottom = top;
    while (bottom > begin &&
           (history_[bottom].low.edge > later.low ||
            (column < later.column && !walled(history_[bottom - 1].last + std::size_t{1},
                                              later.low + std::size_t{1}, column, later.column)))) {
      --bottom;
    }
    later = {column, static_cast<Index>(history_[bottom].low.edge),
             std::min(history_[top].last, later.last)};
    stops.push_back(later);
    end = begin;
  }
  std::reverse(stops.begin(), stops.end());
}

// Computes the frontier at `target` and returns `target`, or returns a nearer column to try.
template <int D>
typename ExactDecider<D>::Shortfall ExactDecider<D>::try_stride(std::size_t target) {
  next_.clear();
  const Point<D> centre = columns_[target];
  const std::size_t halfway = (column_ + target) / 2;
  std::size_t source = 0;
  const std::size_t end_row = fence_end(target);
  for (Position low = spans_.front().low; first_free(centre, low, end_row);) {
    work_.poll();
    while (source + 1 < spans_.size() && spans_[source + 1].low <= low) ++source;
    const ReachableInterval& span = spans_[source];
    if (low.edge > span.last) {
      const std::size_t top = std::max(span.last, next_.empty() ? 0 : next_.back().last);
      if (!walled(top + 1, low.edge + 1, column_, target)) return {halfway};
      if (source + 1 == spans_.size()) break;
      low = spans_[source + 1].low;
      continue;
    }
    const Anchor<D> waiting = rows_.at(low);
    const double radius2 = low.t > 0 ? leash2_ * kOnCircle : leash2_;
    const std::size_t blocker = kernel_.first_beyond(columns_, column_, target, waiting, radius2);
    if (blocker == column_) return {halfway};
    if (blocker < target)
      return {kernel_.summit(columns_, blocker, target, waiting, radius2), true};
    low = {add_span(target, low, &span).last + std::size_t{1}, 0};
  }
  return {target};
}

// Whether some row vertex in [from, to) is out of reach from `column` to `target`. It tries
// only a few, so a no costs a shorter stride and nothing else.
template <int D>
bool ExactDecider<D>::walled(std::size_t from, std::size_t to, std::size_t column,
                             std::size_t target) const {
  const auto is_wall = [&](std::size_t vertex) {
    return kernel_.first_within[kEdges](columns_, column, target, rows_[vertex], leash2_) == target;
  };
  return from < to && (is_wall((from + to) / 2) || (to - from > 1 && is_wall(from)));
}

// Computes the frontier at the next column.
template <int D>
void ExactDecider<D>::step() {
  next_.clear();
  for (std::size_t k = 0; k < spans_.size();) {
    work_.poll();
    const ReachableInterval& bottom = spans_[k];
    // The cells entered from one span, and from those that it climbs into, form one run of rows.
    std::size_t end = 0;
    for (bool joined = true; joined;) {
      const std::size_t from = spans_[k].last + std::size_t{1};
      const std::size_t to = ++k < spans_.size() ? spans_[k].low.edge + 1 : end_row_;
      end = climb(from, to);
      joined = k < spans_.size() && end == to;
    }
    top_row_ = std::max(top_row_, end - 1);
    if (!next_.empty() && next_.back().last >= bottom.low.edge) {
      add_spans(column_ + 1, {{next_.back().last + std::size_t{1}, 0}, 0, 0}, end);
    } else {
      add_spans(column_ + 1, bottom, end);
    }
  }
}

// The first row in [from, to) that a path cannot enter before it leaves the next column, having
// entered row from - 1 through this one.
template <int D>
std::size_t ExactDecider<D>::climb(std::size_t from, std::size_t to) {
  if (motion_ == Motion::kDiscrete) return std::min(from + 1, to);
  const Anchor<D> next_vertex{columns_[column_ + 1]};
  const Segment<D> edge = columns_.edge(column_);
  const auto next_off_edge = [&](std::size_t row) {
    return kernel_.first_beyond(rows_, row, to, next_vertex, leash2_);
  };
  const auto near_edge = [&](std::size_t row) {
    return row < to && edge.distance2(rows_[row]) <= leash2_;
  };
  std::size_t row = next_off_edge(from);
  if (!near_edge(row)) return row;
  if (motion_ == Motion::kVertexEdge) {
    while (near_edge(row)) row = next_off_edge(row + 1);
    return row;
  }
  double t = 0;
  for (row = from; row < to;) {
    work_.poll();
    const std::size_t batch_end = std::min(row + 4 * kFan, to);
    row = kernel_.follow(rows_.axes(), row, batch_end, edge, leash2_, t);
    if (row < batch_end) break;
    row = kernel_.first_beyond(rows_, row, to, edge.at(t), leash2_);
  }
  if (certificate_ == Certificate::kOutline && row > from && near_edge(row)) {
    note({false, static_cast<Index>(column_), static_cast<Index>(row), static_cast<Index>(from),
          static_cast<Index>(row - 1)});
  }
  return row;
}

// Moves `from` up to the first point within the leash of `centre`, in a row below `end_row`.
template <int D>
bool ExactDecider<D>::first_free(const Point<D>& centre, Position& from,
                                 std::size_t end_row) const {
  if (from.edge >= end_row) return false;
  if (motion_ == Motion::kDiscrete) {
    from.edge = kernel_.first_within[kVertices](rows_, from.edge, end_row, centre, leash2_);
    return from.edge < end_row;
  }
  for (std::size_t row = from.edge;; ++row) {
    row = kernel_.first_within[kEdges](rows_, row, end_row, centre, leash2_);
    if (row == end_row) return false;
    const Segment<D> edge = rows_.edge(row);
    Interval free = edge.within(centre, leash2_);
    // The scan has the last word when rounding makes the two differ.
    if (free.empty()) free.low = free.high = edge.nearest(centre);
    const double least = row == from.edge ? from.t : 0;
    if (free.high >= least) {
      from = {row, std::max(free.low, least)};
      return true;
    }
  }
}

template <int D>
const ReachableInterval& ExactDecider<D>::add_span(std::size_t column, const Position& low,
                                                   const ReachableInterval* source) {
  const std::size_t end =
      kernel_.first_beyond(rows_, low.edge + 1, end_row_, {columns_[column]}, leash2_);
  const bool carried = source != nullptr && source->low == low;
  const Position start{low.edge, motion_ == Motion::kContinuous ? low.t : 0};
  return next_.emplace_back(ReachableInterval{
      start, static_cast<Index>(end - 1), carried ? source->pusher : static_cast<Index>(column)});
}

// Adds all that is free on `column` from the bottom of `source` up, in rows below `end_row`.
template <int D>
void ExactDecider<D>::add_spans(std::size_t column, const ReachableInterval& source,
                                std::size_t end_row) {
  const Point<D> centre = columns_[column];
  Position low = source.low;
  while (first_free(centre, low, end_row)) {
    work_.poll();
    low = {add_span(column, low, &source).last + std::size_t{1}, 0};
  }
}

template <int D>
void ExactDecider<D>::note_row_turns(std::size_t target) {
  auto next = next_.begin();
  for (const ReachableInterval& span : spans_) {
    while (next != next_.end() && next->low.edge < span.low.edge) ++next;
    if (span.low.t == 0 || (next != next_.end() && next->low.edge == span.low.edge)) continue;
    if (rows_.edge(span.low.edge).distance2(columns_[target]) > leash2_) continue;
    note({true, static_cast<Index>(span.low.edge), static_cast<Index>(target), span.pusher,
          span.pusher});
  }
}

// Only the latest turns matter: they are nearest to where the frontier ended.
template <int D>
void ExactDecider<D>::note(const MonotonicityEvent& turn) {
  if (turns_.size() == kMaxTurns) turns_.erase(turns_.begin(), turns_.begin() + kMaxTurns / 2);
  turns_.push_back(turn);
}

template class ExactDecider<2>;
template class ExactDecider<3>;

}  // namespace frechet
