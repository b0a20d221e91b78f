#include "core/distance/lower_bound.h"

namespace frechet {

template <int D>
LowerBound<D>::LowerBound(Work& work, const Curve<D>& columns, const Curve<D>& rows, Motion motion,
                          const std::optional<OpenEnds>& open)
    : work_(work),
      kernel_(kernels<D>()),
      columns_{columns, rows, target_of(motion), true},
      rows_{rows, columns, target_of(motion), false},
      open_start_(open.has_value()),
      open_end_(open && !open->must_finish),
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
typename LowerBound<D>::Range LowerBound<D>::range(const Side& side, std::size_t vertex) const {
  const std::size_t all = side.items();
  if (ranges_.size() < 2) return {0, all};
  const auto first_not = [&](auto holds) {
    return std::partition_point(ranges_.begin(), ranges_.end(), holds);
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
  const std::size_t from = reached == ranges_.begin() ? 0 : (reached - 1)->column;
  const std::size_t to = left == ranges_.end() ? all : std::max<std::size_t>(left->column, 1);
  return {std::min(from, to - 1), to};
}

template <int D>
std::size_t LowerBound<D>::first_past(const Side& side, std::size_t item) const {
  const auto range = std::partition_point(
      ranges_.begin(), ranges_.end(),
      [&](const ColumnRange& s) { return (side.is_columns ? s.low : s.column) <= item; });
  if (range == ranges_.end()) return side.vertices.size();
  return side.is_columns ? range->column : range->last + std::size_t{1};
}

template <int D>
Hit LowerBound<D>::nearest(const Side& side, std::size_t vertex, double enough2) const {
  work_.poll();
  const Range near = range(side, vertex);
  return kernel_.nearest[side.target](side.other, near.from, near.to, side.vertices[vertex],
                                      enough2);
}

// Looks for the vertex of one side that is farthest from its range, and returns the bound.
template <int D>
class LowerBound<D>::Survey {
 public:
  Survey(const LowerBound& bounds, const Side& side, Range vertices, const Saddle& known)
      : bounds_(bounds),
        side_(side),
        from_(vertices.from),
        to_(vertices.to),
        known_(known),
        best2_(square(known.height)) {}

  // A few samples find the highest hill first, if there is one that stands out.
  Saddle sample() {
    constexpr std::size_t kSamples = 6;
    if (from_ + 4 * kSamples >= to_) return known_;
    const std::size_t spacing = (to_ - from_) / kSamples;
    for (std::size_t vertex = from_ + spacing / 2; vertex < to_; vertex += spacing) measure(vertex);
    if (risen()) climb(spacing / 2);
    return bound();
  }

  Saddle top_of_hill(std::size_t vertex) {
    measure(vertex);
    if (risen()) ascend();
    return bound();
  }

  Saddle scan() {
    for (std::size_t vertex = from_; vertex < to_;) {
      const double before = best2_;
      const Hit hit = measure(vertex);
      if (best2_ > before) ascend();
      // The point found serves every following vertex that is within the bound of it.
      const Segment<D> edge = side_.other.edge(hit.index);
      const Anchor<D> witness =
          edge.at(side_.target == kEdges ? edge.nearest(side_.vertices[vertex]) : 0);
      const std::size_t served = std::clamp(bounds_.first_past(side_, hit.index), vertex + 1, to_);
      vertex = bounds_.kernel_.first_beyond(side_.vertices, vertex + 1, served, witness, best2_);
    }
    return bound();
  }

 private:
  [[nodiscard]] Saddle bound() const {
    const Saddle found = risen() ? side_.saddle(vertex_, item_) : known_;
    return found.height > known_.height ? found : known_;
  }
  [[nodiscard]] bool risen() const { return best2_ > square(known_.height); }

  Hit measure(std::size_t vertex) {
    const Hit hit = bounds_.nearest(side_, vertex, best2_);
    if (hit.distance2 > best2_) {
      best2_ = hit.distance2;
      vertex_ = vertex;
      item_ = hit.index;
    }
    return hit;
  }

  bool rises_at(std::size_t vertex) {
    const double before = best2_;
    // Near the top, one look at the top's own edge tells that a neighbour is lower.
    return vertex >= from_ && vertex < to_ &&
           side_.other.edge(item_).distance2(side_.vertices[vertex]) > before &&
           measure(vertex).distance2 > before;
  }

  // Goes to the top of the hill at once, rather than raise the bound at every vertex on the way.
  void ascend() {
    std::size_t leap = 4;
    while (rises_at(vertex_ + leap)) leap *= 2;
    climb(leap / 2);
  }
  void climb(std::size_t leap) {
    while (leap > 0) {
      if (!rises_at(vertex_ + leap) && !rises_at(vertex_ - leap)) leap /= 2;
    }
  }

  const LowerBound& bounds_;
  const Side& side_;
  std::size_t from_;
  std::size_t to_;
  Saddle known_;
  double best2_;
  std::size_t vertex_ = 0;  // that far from its nearest item
  std::size_t item_ = 0;
};

template <int D>
Saddle LowerBound<D>::raise(double known, std::size_t column, std::size_t row) const {
  const Range columns{column, columns_.vertices.size()};
  Range rows{row, rows_.vertices.size()};
  Saddle highest{known};
  if (!narrowed()) {
    // The rows are the longer curve, which is the likelier to stray, if all of it must be passed.
    highest = (open_start_ ? Survey(*this, columns_, columns, highest)
                           : Survey(*this, rows_, rows, highest))
                  .sample();
  }
  highest = Survey(*this, columns_, columns, highest).scan();
  if (open_start_) {
    if (!narrowed()) return highest;
    rows.from = std::max<std::size_t>(row, ranges_.front().last + 1);
    if (open_end_) rows.to = ranges_.back().low + std::size_t{1};
  }
  return Survey(*this, rows_, rows, highest).scan();
}

template <int D>
double LowerBound<D>::of_vertex(const Saddle& saddle) const {
  const Side& side = saddle.is_column ? columns_ : rows_;
  return side.saddle(saddle.vertex, nearest(side, saddle.vertex, 0).index).height;
}

template <int D>
Saddle LowerBound<D>::of_hill(const Saddle& slope) const {
  const Side& side = slope.is_column ? columns_ : rows_;
  return Survey(*this, side, {0, side.vertices.size()}, {0}).top_of_hill(slope.vertex);
}

template <int D>
std::optional<double> LowerBound<D>::event_at(const Side& side, std::size_t vertex, double low,
                                              double high) const {
  if (vertex >= side.vertices.size()) return {};
  const Point<D> centre = side.vertices[vertex];
  for (Range near = range(side, vertex);;) {
    work_.poll();
    const std::size_t item =
        kernel_.first_within[side.target](side.other, near.from, near.to, centre, square(high));
    if (item == near.to) return {};
    if (const double distance = side.saddle(vertex, item).height; distance >= low) return distance;
    near.from = kernel_.first_beyond(side.other, item + 1, near.to, {centre}, square(low));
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
