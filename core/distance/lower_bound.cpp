#include "core/distance/lower_bound.h"

namespace frechet {

template <int D>
LowerBound<D>::LowerBound(Work& work, const Curve<D>& columns, const Curve<D>& rows, Motion motion,
                          bool open_ends)
    : work_(work),
      kernel_(kernels<D>()),
      columns_{columns, rows, true},
      rows_{rows, columns, false},
      target_(motion == Motion::kDiscrete ? kVertices : kEdges),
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
typename LowerBound<D>::Range LowerBound<D>::range(const Side& side, std::size_t vertex) const {
  const std::size_t all = target_ == kEdges ? side.other.edges() : side.other.size();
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
  const std::size_t passed = target_ == kEdges ? vertex : vertex + 1;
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
double LowerBound<D>::precise(const Side& side, std::size_t vertex, std::size_t item) const {
  return precise_distance(side.vertices[vertex], side.other[item],
                          side.other[target_ == kEdges ? item + 1 : item]);
}

// Looks for the vertex of one side that is farthest from its range, and returns the bound.
template <int D>
class LowerBound<D>::Survey {
 public:
  Survey(const LowerBound& bounds, const Side& side, Range vertices, double known)
      : bounds_(bounds),
        side_(side),
        from_(vertices.from),
        to_(vertices.to),
        known_(known),
        best2_(square(known)) {}

  // A few samples find the highest hill first, if there is one that stands out.
  double sample() {
    constexpr std::size_t kSamples = 6;
    if (from_ + 4 * kSamples >= to_) return known_;
    const std::size_t spacing = (to_ - from_) / kSamples;
    for (std::size_t vertex = from_ + spacing / 2; vertex < to_; vertex += spacing) measure(vertex);
    if (risen()) climb(spacing / 2);
    return bound();
  }

  double scan() {
    for (std::size_t vertex = from_; vertex < to_;) {
      const double before = best2_;
      const Hit hit = measure(vertex);
      if (best2_ > before) ascend();
      // The point found serves every following vertex that is within the bound of it.
      const Segment<D> edge = side_.other.edge(hit.index);
      const Anchor<D> witness =
          edge.at(bounds_.target_ == kEdges ? edge.nearest(side_.vertices[vertex]) : 0);
      const std::size_t served = std::clamp(bounds_.first_past(side_, hit.index), vertex + 1, to_);
      vertex = bounds_.kernel_.first_beyond(side_.vertices, vertex + 1, served, witness, best2_);
    }
    return bound();
  }

 private:
  [[nodiscard]] double bound() const {
    return risen() ? std::max(known_, bounds_.precise(side_, vertex_, item_)) : known_;
  }
  [[nodiscard]] bool risen() const { return best2_ > square(known_); }

  Hit measure(std::size_t vertex) {
    bounds_.work_.poll();
    const Range near = bounds_.range(side_, vertex);
    const Hit hit = bounds_.kernel_.nearest[bounds_.target_](side_.other, near.from, near.to,
                                                             side_.vertices[vertex], best2_);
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
  double known_;
  double best2_;
  std::size_t vertex_ = 0;  // that far from its nearest item
  std::size_t item_ = 0;
};

template <int D>
double LowerBound<D>::raise(double known, std::size_t column, std::size_t row) const {
  const Range columns{column, columns_.vertices.size()};
  Range rows{row, rows_.vertices.size()};
  if (!narrowed()) {
    // The rows are the longer curve, which is the likelier to stray, if all of it must be passed.
    known =
        (open_ends_ ? Survey(*this, columns_, columns, known) : Survey(*this, rows_, rows, known))
            .sample();
  }
  known = Survey(*this, columns_, columns, known).scan();
  if (open_ends_) {
    if (!narrowed()) return known;
    rows = {std::max<std::size_t>(row, ranges_.front().last + 1),
            ranges_.back().low + std::size_t{1}};
  }
  return Survey(*this, rows_, rows, known).scan();
}

template <int D>
std::optional<double> LowerBound<D>::event_at(const Side& side, std::size_t vertex, double low,
                                              double high) const {
  if (vertex >= side.vertices.size()) return {};
  const Point<D> centre = side.vertices[vertex];
  for (Range near = range(side, vertex);;) {
    work_.poll();
    const std::size_t item =
        kernel_.first_within[target_](side.other, near.from, near.to, centre, square(high));
    if (item == near.to) return {};
    if (const double distance = precise(side, vertex, item); distance >= low) return distance;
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
