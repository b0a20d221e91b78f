#include "core/corridor.h"

namespace frechet {

template <int D>
Corridor<D>::Corridor(Work& work, const Curve<D>& columns, const Curve<D>& rows, Motion motion,
                      bool open_ends)
    : work_(work),
      kernel_(kernels<D>()),
      columns_{columns, rows, true},
      rows_{rows, columns, false},
      target_(motion == Motion::kDiscrete ? kVertices : kEdges),
      open_ends_(open_ends),
      stops_(&work) {}

template <int D>
void Corridor<D>::narrow_from_behind(const Reach<D>& reversed) {
  if (stops_.size() < 2) return;
  Vector<Stop> behind(&work_);
  reversed.live_stops(behind);
  const Stop end = stops_.back();
  std::reverse(behind.begin(), behind.end());
  for (Stop& stop : behind)
    stop = {end.column - stop.column, end.last - stop.last, end.last - stop.low};

  // Between its own stops, each list gives the low of the stop before and the top of the one after.
  Vector<Stop> both(&work_);
  both.reserve(stops_.size() + behind.size());
  for (auto p = stops_.begin(), q = behind.begin(); p != stops_.end();) {
    work_.poll();
    const Index column = std::min(p->column, q->column);
    const Index last = std::min(p->last, q->last);
    if (p->column == column) ++p;
    if (q->column == column) ++q;
    both.push_back({column, std::min(std::max((p - 1)->low, (q - 1)->low), last), last});
  }
  stops_.swap(both);
}

template <int D>
typename Corridor<D>::Range Corridor<D>::range(const Side& side, std::size_t vertex) const {
  const std::size_t all = target_ == kEdges ? side.other.edges() : side.other.size();
  if (stops_.size() < 2) return {0, all};
  const auto first_not = [&](auto holds) {
    return std::partition_point(stops_.begin(), stops_.end(), holds);
  };
  if (side.is_columns) {
    const auto after = first_not([&](const Stop& stop) { return stop.column < vertex; });
    const auto before = after->column == vertex ? after : after - 1;
    return {before->low, after->last + std::size_t{1}};
  }
  // A discrete path may stay on the row itself; a continuous one has then passed its vertex.
  const std::size_t passed = target_ == kEdges ? vertex : vertex + 1;
  const auto reached = first_not([&](const Stop& stop) { return stop.last < vertex; });
  const auto left = first_not([&](const Stop& stop) { return stop.low < passed; });
  const std::size_t from = reached == stops_.begin() ? 0 : (reached - 1)->column;
  const std::size_t to = left == stops_.end() ? all : std::max<std::size_t>(left->column, 1);
  return {std::min(from, to - 1), to};
}

template <int D>
std::size_t Corridor<D>::first_past(const Side& side, std::size_t item) const {
  const auto stop = std::partition_point(stops_.begin(), stops_.end(), [&](const Stop& s) {
    return (side.is_columns ? s.low : s.column) <= item;
  });
  if (stop == stops_.end()) return side.vertices.size();
  return side.is_columns ? stop->column : stop->last + std::size_t{1};
}

template <int D>
double Corridor<D>::precise(const Side& side, std::size_t vertex, std::size_t item) const {
  return precise_distance(side.vertices[vertex], side.other[item],
                          side.other[target_ == kEdges ? item + 1 : item]);
}

template <int D>
double Corridor<D>::raise(double known, std::size_t column, std::size_t row) const {
  const double first = raise(columns_, known, {column, columns_.vertices.size()});
  Range rows{row, rows_.vertices.size()};
  if (open_ends_) {
    if (stops_.empty()) return first;
    rows = {std::max<std::size_t>(row, stops_.front().last + 1),
            stops_.back().low + std::size_t{1}};
  }
  return raise(rows_, first, rows);
}

template <int D>
double Corridor<D>::raise(const Side& side, double known, Range vertices) const {
  double best2 = square(known);
  std::optional<std::pair<std::size_t, std::size_t>> best;
  const auto measure = [&](std::size_t vertex) {
    work_.poll();
    const Range near = range(side, vertex);
    const Hit hit =
        kernel_.nearest[target_](side.other, near.from, near.to, side.vertices[vertex], best2);
    if (hit.distance2 > best2) {
      best2 = hit.distance2;
      best = {vertex, hit.index};
    }
    return hit;
  };
  const auto rises_at = [&](std::size_t vertex) {
    const double before = best2;
    return vertex >= vertices.from && vertex < vertices.to && measure(vertex).distance2 > before;
  };
  // Goes to the top of the hill at once, rather than raise the bound at every vertex on the way.
  const auto climb = [&](std::size_t leap) {
    while (leap > 0) {
      if (!rises_at(best->first + leap) && !rises_at(best->first - leap)) leap /= 2;
    }
  };
  // A few samples find the highest hill first, if there is one that stands out.
  constexpr std::size_t kSamples = 8;
  if (stops_.empty() && side.is_columns && vertices.from + 4 * kSamples < vertices.to) {
    const std::size_t spacing = (vertices.to - vertices.from) / kSamples;
    for (std::size_t vertex = vertices.from + spacing / 2; vertex < vertices.to; vertex += spacing)
      measure(vertex);
    if (best) climb(spacing / 2);
  }
  for (std::size_t vertex = vertices.from; vertex < vertices.to;) {
    const double before = best2;
    const Hit hit = measure(vertex);
    if (best2 > before) {
      std::size_t leap = 4;
      while (rises_at(best->first + leap)) leap *= 2;
      climb(leap / 2);
    }
    // The point found serves every following vertex that is within the bound of it.
    const Segment<D> edge = side.other.edge(hit.index);
    const Anchor<D> witness = edge.at(target_ == kEdges ? edge.nearest(side.vertices[vertex]) : 0);
    const std::size_t served = std::clamp(first_past(side, hit.index), vertex + 1, vertices.to);
    vertex = kernel_.first_beyond(side.vertices, vertex + 1, served, witness, best2);
  }
  return best ? std::max(known, precise(side, best->first, best->second)) : known;
}

template <int D>
std::optional<double> Corridor<D>::event_between(double low, double high) const {
  for (const Side& side : {columns_, rows_}) {
    for (std::size_t vertex = 0; vertex < side.vertices.size(); ++vertex) {
      const Point<D> centre = side.vertices[vertex];
      for (Range near = range(side, vertex);;) {
        work_.poll();
        const std::size_t item =
            kernel_.first_within[target_](side.other, near.from, near.to, centre, square(high));
        if (item == near.to) break;
        if (const double distance = precise(side, vertex, item); distance >= low) return distance;
        near.from = kernel_.first_beyond(side.other, item + 1, near.to, {centre}, square(low));
      }
    }
  }
  return {};
}

template class Corridor<2>;
template class Corridor<3>;

}  // namespace frechet
