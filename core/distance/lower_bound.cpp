#include "core/distance/lower_bound.h"

#include "core/distance/survey.h"

namespace frechet {

template <int D>
LowerBound<D>::LowerBound(Work& work, const Curve<D>& columns, const Curve<D>& rows, Motion motion,
                          bool open_ends)
    : work_(work),
      columns_{columns, rows, target_of(motion), true},
      rows_{rows, columns, target_of(motion), false},
      open_ends_(open_ends),
      ranges_(&work) {}

template <int D>
void LowerBound<D>::narrow_from_behind(const LowerBound& reversed) {
  if (ranges_.size() < 2) return;
  Vector<ColumnRange> behind(reversed.ranges_.rbegin(), reversed.ranges_.rend(), &work_);
  const ColumnRange end = ranges_.back();
  for (ColumnRange& range : behind)
    range = {end.column - range.column, end.last - range.last, end.last - range.low};

  // Between its own columns, each list gives the low of the range before and the top of the one
  // after.
  Vector<ColumnRange> both(&work_);
  both.reserve(ranges_.size() + behind.size());
  for (auto p = ranges_.begin(), q = behind.begin(); p != ranges_.end();) {
    work_.poll();
    const Index column = std::min(p->column, q->column);
    const Index last = std::min(p->last, q->last);
    if (p->column == column) ++p;
    if (q->column == column) ++q;
    both.push_back({column, std::min(std::max((p - 1)->low, (q - 1)->low), last), last});
  }
  ranges_.swap(both);
}

template <int D>
IndexRange LowerBound<D>::Corridor::range(const Side& side, std::size_t vertex) const {
  const std::size_t all = side.items();
  if (ranges.size() < 2) return {0, all};
  const auto first_not = [&](auto holds) {
    return std::partition_point(ranges.begin(), ranges.end(), holds);
  };
  if (side.is_columns) {
    const auto after = first_not([&](const ColumnRange& range) { return range.column < vertex; });
    const auto before = after->column == vertex ? after : after - 1;
    return {before->low, after->last + std::size_t{1}};
  }
  // A discrete path may stay on the row itself; a continuous one has then passed its vertex.
  const std::size_t passed = side.target == kEdges ? vertex : vertex + 1;
  const auto reached = first_not([&](const ColumnRange& range) { return range.last < vertex; });
  const auto left = first_not([&](const ColumnRange& range) { return range.low < passed; });
  const std::size_t from = reached == ranges.begin() ? 0 : (reached - 1)->column;
  const std::size_t to = left == ranges.end() ? all : std::max<std::size_t>(left->column, 1);
  return {std::min(from, to - 1), to};
}

template <int D>
std::size_t LowerBound<D>::Corridor::first_past(const Side& side, std::size_t item) const {
  const auto range = std::partition_point(ranges.begin(), ranges.end(), [&](const ColumnRange& s) {
    return (side.is_columns ? s.low : s.column) <= item;
  });
  if (range == ranges.end()) return side.vertices.size();
  return side.is_columns ? range->column : range->last + std::size_t{1};
}

template <int D>
double LowerBound<D>::raise(double known, std::size_t column, std::size_t row) const {
  const Corridor partners = corridor();
  const IndexRange columns{column, columns_.vertices.size()};
  IndexRange rows{row, rows_.vertices.size()};
  Saddle highest{known};
  if (!narrowed()) {
    // The rows are the longer curve, which is the likelier to stray, if all of it must be passed.
    highest = open_ends_ ? Survey(work_, columns_, columns, partners, highest).sample()
                         : Survey(work_, rows_, rows, partners, highest).sample();
  }
  highest = Survey(work_, columns_, columns, partners, highest).scan();
  if (open_ends_) {
    if (!narrowed()) return highest.height;
    rows = {std::max<std::size_t>(row, ranges_.front().last + 1),
            ranges_.back().low + std::size_t{1}};
  }
  return Survey(work_, rows_, rows, partners, highest).scan().height;
}

template <int D>
double LowerBound<D>::of_vertex(const Saddle& saddle) const {
  const Side& side = saddle.is_column ? columns_ : rows_;
  return side.distance(saddle.vertex, corridor().range(side, saddle.vertex));
}

template <int D>
double LowerBound<D>::of_hill(const Saddle& slope) const {
  const Side& side = slope.is_column ? columns_ : rows_;
  return Survey(work_, side, {0, side.vertices.size()}, corridor(), {0})
      .top_after(slope.vertex)
      .height;
}

template <int D>
std::optional<double> LowerBound<D>::event_at(const Side& side, std::size_t vertex, double low,
                                              double high) const {
  if (vertex >= side.vertices.size()) return {};
  const Point<D> centre = side.vertices[vertex];
  for (IndexRange near = corridor().range(side, vertex);;) {
    work_.poll();
    const std::size_t item =
        side.kernel.first_within[side.target](side.other, near.from, near.to, centre, square(high));
    if (item == near.to) return {};
    if (const double distance = side.saddle(vertex, item).height; distance >= low) return distance;
    near.from = side.kernel.first_beyond(side.other, item + 1, near.to, {centre}, square(low));
  }
}

template <int D>
std::optional<double> LowerBound<D>::event_between(double low, double high) const {
  for (const Side& side : {columns_, rows_}) {
    for (std::size_t vertex = 0; vertex < side.vertices.size(); ++vertex) {
      if (const std::optional<double> event = event_at(side, vertex, low, high)) return event;
    }
  }
  return {};
}

template class LowerBound<2>;
template class LowerBound<3>;

}  // namespace frechet
