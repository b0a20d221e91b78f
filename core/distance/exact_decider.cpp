#include "core/distance/exact_decider.h"

namespace frechet {
namespace {

constexpr std::size_t kLongStride = 8;

// A lone interval that is gone after a long stride has mostly just moved up, to `row`. At that
// pace, it would still overlap itself after this many columns.
std::size_t overlapping_stride(const ReachableInterval& interval, std::size_t row,
                               std::size_t stride) {
  const std::size_t longest =
      stride * (interval.last + 1 - interval.low.edge) / (row + 1 - interval.low.edge);
  return std::max(longest * 3 / 4, stride / 4);
}

}  // namespace

template <int D>
ExactDecider<D>::ExactDecider(Work& work, const Curve<D>& columns, const Curve<D>& rows,
                              Motion motion, Certificate certificate,
                              const std::optional<OpenEnds>& open)
    : work_(work),
      space_{columns, rows, motion},
      open_(open),
      end_row_(motion == Motion::kDiscrete ? rows.size() : rows.edges()),
      frontier_(&work),
      next_(&work),
      record_(work, certificate) {
  if (open) end_row_ = std::min(end_row_, open->last_end.edge + 1);
}

template <int D>
void ExactDecider<D>::reset(double leash, std::size_t stride) {
  space_.leash2 = square(leash);
  stride_ = stride;
  top_row_ = far_from_end_ = corridor_at_ = 0;
  // Room is made only now, for many an ExactDecider is never run.
  frontier_.reserve(8);
  next_.reserve(8);
  next_.clear();
  record_.clear();
}

template <int D>
void ExactDecider<D>::start(double leash) {
  // The first stride goes most of the way that the first row vertex can wait for.
  const std::size_t waits = space_.kernel.first_beyond(space_.columns, 0, space_.columns.size(),
                                                       {space_.rows.front()}, square(leash));
  reset(leash, std::max<std::size_t>(waits - waits / 4, 4));
  if (open_) {
    add_intervals(0, {open_->first_start, 0, 0}, std::min(open_->last_start_row + 1, end_row_));
  } else if (norm2(space_.columns.front() - space_.rows.front()) <= space_.leash2) {
    add_interval(0, {}, nullptr);
  }
  adopt_next(0);
}

template <int D>
void ExactDecider<D>::start_at(double leash, std::size_t column, const Position& free_point) {
  reset(leash, 4);
  add_interval(column, free_point.edge < end_row_ ? free_point : space_.rows.end(), nullptr);
  adopt_next(column);
}

template <int D>
void ExactDecider<D>::start_anywhere(double leash, std::size_t column) {
  reset(leash, 4);
  add_intervals(column, {}, end_row_);
  adopt_next(column);
}

template <int D>
void ExactDecider<D>::adopt_next(std::size_t column) {
  column_ = failed_column_ = column;
  frontier_.swap(next_);
  if (frontier_.empty()) return;
  top_row_ = std::max<std::size_t>(top_row_, frontier_.back().last);
  record_.add_frontier(static_cast<Index>(column), frontier_);
}

// Whether the frontier holds the last row vertex, and that can wait for all the columns left.
template <int D>
bool ExactDecider<D>::can_wait_for_end() {
  if (frontier_.back().last + 1 < end_row_ || column_ < far_from_end_ || open_ ||
      record_.detail() == Certificate::kComplete) {
    return false;
  }
  far_from_end_ = space_.kernel.first_beyond(space_.columns, column_, space_.columns.size(),
                                             {space_.rows.back()}, space_.leash2);
  return far_from_end_ == space_.columns.size();
}

template <int D>
void ExactDecider<D>::drop_below_corridor() {
  if (corridor_.empty()) return;
  while (corridor_[corridor_at_ + 1].column <= column_) ++corridor_at_;
  const auto alive = [&](const ReachableInterval& interval) {
    return interval.last >= corridor_[corridor_at_].low;
  };
  frontier_.erase(frontier_.begin(), std::ranges::find_if(frontier_, alive));
}

// The row above the highest that a path can use on a column from column_ on.
template <int D>
std::size_t ExactDecider<D>::corridor_end(std::size_t column) const {
  if (corridor_.empty()) return end_row_;
  const auto before = [&](const ColumnRange& range) { return range.column < column; };
  return std::ranges::partition_point(corridor_.subspan(corridor_at_), before)->last +
         std::size_t{1};
}

// Computes the frontier at a later column, as far on as is easy, and returns that column.
template <int D>
std::size_t ExactDecider<D>::move_on() {
  const std::size_t last_column = space_.columns.size() - 1;
  if (can_wait_for_end()) {
    // A discrete path leaves a row only on a column, so it may use lower rows of the last.
    const Position low =
        space_.motion == Motion::kDiscrete ? frontier_.front().low : Position{end_row_ - 1, 0};
    next_.assign({{low, frontier_.back().last, 0}});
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
  if (record_.detail() == Certificate::kOutline && space_.motion == Motion::kContinuous)
    record_.add_row_events(space_, frontier_, next_, target);
  const std::size_t made = target - column_;
  stride_ = std::max((target == wanted ? 3 * made : made + made / 2) + 1, blocked ? stride_ : 0);
  return target;
}

template <int D>
bool ExactDecider<D>::advance(std::size_t until) {
  if (frontier_.empty()) return false;
  while (!finished()) {
    if (column_ >= until && frontier_.back().last > frontier_.back().low.edge) return true;
    work_.poll();
    drop_below_corridor();
    if (frontier_.empty()) return false;
    failed_column_ = move_on();
    if (next_.empty()) return false;
    adopt_next(failed_column_);
  }
  if (open_) return frontier_.front().low <= open_->last_end;
  return frontier_.back().last == end_row_ - 1 &&
         norm2(space_.columns.back() - space_.rows.back()) <= space_.leash2;
}

template <int D>
void ExactDecider<D>::usable_ranges(Vector<ColumnRange>& ranges) const {
  record_.usable_ranges(work_, space_, open_.has_value(), ranges);
}

// Computes the frontier at `target` and returns `target`, or returns a nearer column to try.
// Below `low`, next_ is all that is reachable on that column.
template <int D>
typename ExactDecider<D>::Shortfall ExactDecider<D>::try_stride(std::size_t target) {
  next_.clear();
  const std::size_t halfway = (column_ + target) / 2;
  std::size_t source = 0;
  const std::size_t end_row = corridor_end(target);
  for (Position low = frontier_.front().low; space_.first_free(target, low, end_row);) {
    work_.poll();
    while (source + 1 < frontier_.size() && frontier_[source + 1].low <= low) ++source;
    const ReachableInterval& interval = frontier_[source];
    if (low.edge > interval.last) {
      if (frontier_.size() == 1 && next_.empty() && target - column_ > kLongStride)
        return {column_ + overlapping_stride(interval, low.edge, target - column_)};
      const std::size_t top = std::max(interval.last, next_.empty() ? 0 : next_.back().last);
      if (!space_.separated(top + 1, low.edge + 1, column_, target)) return {halfway};
      if (source + 1 == frontier_.size()) break;
      low = frontier_[source + 1].low;
      continue;
    }
    const Anchor<D> waiting = space_.rows.at(low);
    const double radius2 = low.t > 0 ? space_.leash2 * kOnCircle : space_.leash2;
    const std::size_t blocker =
        space_.kernel.first_beyond(space_.columns, column_, target, waiting, radius2);
    if (blocker == column_) return {halfway};
    if (blocker < target)
      return {space_.kernel.summit(space_.columns, blocker, target, waiting, radius2), true};
    low = {add_interval(target, low, &interval).last + std::size_t{1}, 0};
  }
  return {target};
}

// Computes the frontier at the next column.
template <int D>
void ExactDecider<D>::step() {
  next_.clear();
  for (std::size_t k = 0; k < frontier_.size();) {
    work_.poll();
    const ReachableInterval& bottom = frontier_[k];
    // The cells entered from one interval, and from those that it climbs into, form one run of
    // rows.
    std::size_t end = 0;
    for (bool joined = true; joined;) {
      const std::size_t from = frontier_[k].last + std::size_t{1};
      const std::size_t to = ++k < frontier_.size() ? frontier_[k].low.edge + 1 : end_row_;
      const auto [row, would_go_back] = space_.ascend(work_, column_, from, to);
      if (would_go_back && record_.detail() == Certificate::kOutline) {
        record_.add_event({false, static_cast<Index>(column_), static_cast<Index>(row),
                           static_cast<Index>(from), static_cast<Index>(row - 1)});
      }
      end = row;
      joined = k < frontier_.size() && end == to;
    }
    top_row_ = std::max(top_row_, end - 1);
    if (!next_.empty() && next_.back().last >= bottom.low.edge) {
      add_intervals(column_ + 1, {{next_.back().last + std::size_t{1}, 0}, 0, 0}, end);
    } else {
      add_intervals(column_ + 1, bottom, end);
    }
  }
}

template <int D>
const ReachableInterval& ExactDecider<D>::add_interval(std::size_t column, const Position& low,
                                                       const ReachableInterval* source) {
  const std::size_t last = space_.last_free(column, low.edge, end_row_);
  const bool carried = source != nullptr && source->low == low;
  const Position start{low.edge, space_.motion == Motion::kContinuous ? low.t : 0};
  return next_.emplace_back(ReachableInterval{
      start, static_cast<Index>(last), carried ? source->pusher : static_cast<Index>(column)});
}

// Adds all that is free on `column` from the bottom of `source` up, in rows below `end_row`.
template <int D>
void ExactDecider<D>::add_intervals(std::size_t column, const ReachableInterval& source,
                                    std::size_t end_row) {
  Position low = source.low;
  while (space_.first_free(column, low, end_row)) {
    work_.poll();
    low = {add_interval(column, low, &source).last + std::size_t{1}, 0};
  }
}

template class ExactDecider<2>;
template class ExactDecider<3>;

}  // namespace frechet
