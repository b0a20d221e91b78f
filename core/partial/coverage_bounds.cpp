#include "core/partial/coverage_bounds.h"

#include "core/distance/cell_walk.h"
#include "core/distance/exact_decider.h"
#include "core/partial/relaxed_matching.h"

namespace frechet {
namespace {

// The first point of the track from `from` on that is within the leash of `point`.
template <int D>
std::optional<Position> first_near(const Curve<D>& track, const Position& from,
                                   const Point<D>& point, double leash) {
  for (std::size_t edge = from.edge;; ++edge) {
    edge = kernels<D>().first_within[kEdges](track, edge, track.edges(), point, square(leash));
    if (edge == track.edges()) return {};
    const Interval near = track.edge(edge).within(point, square(leash));
    if (!near.empty() && Position{edge, near.high} >= from)
      return std::max(from, track.position(edge, near.low));
  }
}

// Goes as far along the pattern, whose vertices are the columns, as it easily can. The two points
// wait for each other in turn, and where neither can, they go from cell to cell, or the exact
// decision takes over for a while.
template <int D>
Corner follow(Work& work, ExactDecider<D>& exact, const Curve<D>& track, const Curve<D>& pattern,
              Corner at, double leash) {
  const Kernels<D>& kernel = kernels<D>();
  const auto last_within = [&](const Curve<D>& curve, std::size_t from, const Anchor<D>& waiting) {
    return kernel.first_beyond(curve, from + 1, curve.size(), waiting, square(leash)) - 1;
  };
  for (std::size_t margin = 2; at.column + 1 < pattern.size();) {
    work.poll();
    // The track stops short of the leash, so that the pattern has room to sway.
    const std::size_t ahead = last_within(track, at.row.edge, {pattern[at.column]}) - at.row.edge;
    const Position row = ahead == 0 ? at.row : track.vertex(at.row.edge + ahead - ahead / 4);
    const std::size_t vertex = last_within(pattern, at.column, track.at(row));
    if (vertex > at.column) {
      at = {vertex, row};
      continue;
    }
    Spot spot = at.spot();
    cross_cells(pattern, track, spot, {Position{pattern.size() - 1, 0}, track.end()}, square(leash),
                [&](const Corner& corner) { at = corner; });
    if (at.column > vertex) continue;
    exact.start_at(leash, at.column, at.row);
    const bool through = exact.advance(at.column + margin++);
    if (exact.frontier().empty()) break;
    at = {exact.column(), exact.frontier().front().low};
    if (!through) break;
  }
  return at;
}

// How far along `edge` a path gets, from its start and the point `at` of the track, while that goes
// towards `limit`, forward or back. It leaves `at` at or past the last point that it needs.
template <int D>
double overhang(const Work& work, const Segment<D>& edge, const Curve<D>& track, Position& at,
                const Position& limit, double leash) {
  double farthest = 0;
  for (double t = 0;;) {
    work.poll();
    const Position from = at;
    at = from < limit
             ? std::min(track.vertex(from.edge + 1), limit)
             : std::max(track.vertex(from.edge - (from.t == 0 && from > limit ? 1 : 0)), limit);
    const Interval near = part_near(edge, {track.at(from), track.at(at)}, square(leash));
    if (!near.empty()) farthest = std::max(farthest, near.high);
    const Interval next = edge.within(track.at(at).rounded(), square(leash));
    if (at == limit || next.empty() || next.high < t) return farthest;
    t = std::max(t, next.low);
  }
}

// The length that is missed between two corners. A path may lead up to the first, and on from the
// second.
template <int D>
double missed_between(const Work& work, const Curve<D>& track, const MeasuredCurve<D>& pattern,
                      Corner from, bool from_is_matched, Corner to, bool to_is_matched,
                      double leash) {
  const ArcLengths& lengths = pattern.lengths;
  double missed = lengths[to.column] - lengths[from.column];
  if (missed == 0) return 0;
  if (from_is_matched) {
    missed -= (lengths[from.column + 1] - lengths[from.column]) *
              overhang(work, pattern.curve.edge(from.column), track, from.row, to.row, leash);
  }
  if (to_is_matched) {
    const Point<D> end = pattern.curve[to.column];
    missed -= (lengths[to.column] - lengths[to.column - 1]) *
              overhang<D>(work, {end, pattern.curve[to.column - 1] - end}, track, to.row, from.row,
                          leash);
  }
  return std::max(missed, 0.0);
}

}  // namespace

template <int D>
bool strays(Work& work, const Curve<D>& track, const MeasuredCurve<D>& pattern, double leash,
            double allowed) {
  const Kernels<D>& kernel = kernels<D>();
  const auto room_around = [&](const Point<D>& point) {
    return std::sqrt(
               kernel.nearest[kEdges](track, 0, track.edges(), point, square(leash)).distance2) -
           leash;
  };
  const double leap = std::max(allowed / 2, pattern.lengths.total() / 64);
  // The end comes first, since a pattern that leaves the track for good is farthest there.
  double far = std::clamp(room_around(pattern.curve.back()), 0.0, pattern.lengths.total());
  const double total = pattern.lengths.total() - far;
  for (double done = 0, next = leap / 2;
       next < total && far <= allowed && far + (total - done) > allowed;) {
    work.poll();
    const Position position = pattern.lengths.position(next);
    const Anchor<D> point = pattern.curve.at(position);
    const double room = room_around(point.rounded());
    if (room <= 0) {
      done = next;
      next += leap;
      continue;
    }
    const std::size_t beyond = kernel.first_beyond(pattern.curve, position.edge + 1,
                                                   pattern.curve.size(), point, square(room));
    const double end = std::min(std::max(next + room, pattern.lengths[beyond - 1]), total);
    far += end - std::max(next - room, done);
    done = end;
    next = end + std::max(std::min(room, (total - end) / 2), leap / 8);
  }
  return far > allowed;
}

template <int D>
bool must_miss(Work& work, const MeasuredCurve<D>& track, const MeasuredCurve<D>& pattern,
               double leash, double allowed) {
  HeaviestStaircase staircase(work);
  RelaxedMatching<D>(work, track, pattern, Counted::kB)
      .solve({std::max(pattern.lengths.total(), track.lengths.total()) / 8, leash / 8, leash, 1,
              leash / 4},
             staircase);
  return pattern.lengths.total() - staircase.gain() > allowed;
}

template <int D>
double greedily_missed(Work& work, const Curve<D>& track, const MeasuredCurve<D>& pattern,
                       double leash, double allowed) {
  ExactDecider<D> exact(work, pattern.curve, track, Motion::kContinuous, Certificate::kNone,
                        OpenEnds{{}, track.edges() - 1, track.end()});
  const ArcLengths& lengths = pattern.lengths;
  double missed = 0;
  Corner done{0, {}};
  bool joined = false;
  for (std::size_t vertex = 0; vertex < pattern.curve.size(); ++vertex) {
    work.poll();
    // Only the edges at the two ends of a gap can still be matched.
    const double inside =
        vertex > done.column + 1 ? lengths[vertex - 1] - lengths[done.column + 1] : 0;
    if (missed + inside > allowed) return kInfinity;
    const std::optional<Position> start = first_near(track, done.row, pattern.curve[vertex], leash);
    if (!start) continue;
    missed += missed_between(work, track, pattern, done, std::exchange(joined, true),
                             {vertex, *start}, true, leash);
    done = follow(work, exact, track, pattern.curve, {vertex, *start}, leash);
    vertex = done.column;
  }
  return missed + missed_between(work, track, pattern, done, joined,
                                 {pattern.curve.size() - 1, track.end()}, false, leash);
}

template bool strays(Work&, const Curve<2>&, const MeasuredCurve<2>&, double, double);
template bool strays(Work&, const Curve<3>&, const MeasuredCurve<3>&, double, double);
template bool must_miss(Work&, const MeasuredCurve<2>&, const MeasuredCurve<2>&, double, double);
template bool must_miss(Work&, const MeasuredCurve<3>&, const MeasuredCurve<3>&, double, double);
template double greedily_missed(Work&, const Curve<2>&, const MeasuredCurve<2>&, double, double);
template double greedily_missed(Work&, const Curve<3>&, const MeasuredCurve<3>&, double, double);

}  // namespace frechet
