#include "core/partial/relaxed_matching.h"

#include "core/partial/capsule_search.h"
#include "core/simplify/projection_morphing.h"

namespace frechet {

template <int D>
Column RelaxedMatching<D>::cut(const Position& from, const Position& end,
                               const Resolution& resolution) {
  const Position next = std::min(a_.curve.vertex(from.edge + 1), end);
  const double start = a_.lengths.at(from);
  const double rest = a_.lengths.at(next) - start;
  if (rest > resolution.length) {
    const Position to = between(from, next, 1 / std::ceil(rest / resolution.length));
    return {from, to > from ? to : next};
  }
  const std::size_t limit = std::min(from.edge + edges_to_try_, end.edge + (end.t == 1 ? 1 : 0));
  std::size_t last = from.edge + 1;
  while (from.t == 0 && last < limit && a_.lengths[last + 1] - start <= resolution.length) ++last;
  for (; last > from.edge + 1; last = (from.edge + last) / 2) {
    const double error =
        project_stretch(a_.curve.axes(), from.edge, last, [](std::size_t, double) {});
    if (error > resolution.tolerance) continue;
    edges_to_try_ = std::min(2 * (last - from.edge), kChunk);
    return {from, a_.curve.vertex(last), error};
  }
  edges_to_try_ = 2;
  return {from, next};
}

// At least the length of the column that can be within the radius of these intervals of b.
template <int D>
double RelaxedMatching<D>::weight(const Column& column, const Vector<Interval>& free,
                                  double radius) const {
  if (counted_ == Counted::kB) return 0;
  const double length = a_.lengths.at(column.to) - a_.lengths.at(column.from);
  if (column.to > a_.curve.vertex(column.from.edge + 1)) return length;
  double reach = 0;
  for (const Interval& interval : free) reach += interval.high - interval.low + 2 * radius;
  return std::min(length, reach);
}

template <int D>
void RelaxedMatching<D>::solve(const Resolution& resolution, HeaviestStaircase& staircase) {
  const Deque<Column> coarse = std::exchange(columns_, Deque<Column>(&work_));
  CapsuleSearch<D> search(work_, b_, resolution.grain);
  for (auto run = coarse.begin(); run != coarse.end(); ++run) {
    Position from = run->from;
    while (run + 1 != coarse.end() && run[1].from == run->to) ++run;
    while (from < run->to) {
      work_.poll();
      const Column column = cut(from, run->to, resolution);
      from = column.to;
      const double radius = resolution.leash + resolution.per_error * column.error;
      const Vector<Interval>& free = search.find(chord(column), radius);
      if (free.empty()) continue;
      columns_.push_back(column);
      staircase.add_column(free, weight(column, free, radius));
    }
  }
}

template class RelaxedMatching<2>;
template class RelaxedMatching<3>;

}  // namespace frechet
