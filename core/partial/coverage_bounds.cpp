#include "core/partial/coverage_bounds.h"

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

// A vertex of the pattern, and a point of the track within the leash of it.
struct Corner {
  std::size_t vertex;
  Position row;
};

// Goes as far along the pattern as it easily can. The two points wait for each other in turn, and
// where neither can, the exact decision takes over for a while.
template <int D>
Corner follow(Work& work, ExactDecider<D>& exact, const Curve<D>& track, const Curve<D>& pattern,
              Corner at, double leash) {
  const Kernels<D>& kernel = kernels<D>();
  const auto last_within = [&](const Curve<D>& curve, std::size_t from, const Anchor<D>& waiting) {
    return kernel.first_beyond(curve, from + 1, curve.size(), waiting, square(leash)) - 1;
  };
  for (std::size_t margin = 2; at.vertex + 1 < pattern.size();) {
    work.poll();
    // The track stops short of the leash, so that the pattern has room to sway.
    const std::size_t ahead = last_within(track, at.row.edge, {pattern[at.vertex]}) - at.row.edge;
    const Position row = ahead == 0 ? at.row : track.vertex(at.row.edge + ahead - ahead / 4);
    const std::size_t vertex = last_within(pattern, at.vertex, track.at(row));
    if (vertex > at.vertex) {
      at = {vertex, row};
      continue;
    }
    exact.start_at(leash, at.vertex, at.row);
    const bool through = exact.advance(at.vertex + margin++);
    if (exact.frontier().empty()) break;
    at = {exact.column(), exact.frontier().front().low};
    if (!through) break;
  }
  return at;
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
      .solve({std::max(pattern.lengths.total(), track.lengths.total()) / 8, leash, leash, 1, leash},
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
  for (std::size_t vertex = 0; vertex < pattern.curve.size(); ++vertex) {
    work.poll();
    const double with_gap = missed + (lengths[vertex] - lengths[done.vertex]);
    if (with_gap > allowed) return kInfinity;
    const std::optional<Position> start = first_near(track, done.row, pattern.curve[vertex], leash);
    if (!start) continue;
    missed = with_gap;
    done = follow(work, exact, track, pattern.curve, {vertex, *start}, leash);
    vertex = done.vertex;
  }
  return missed + (lengths.total() - lengths[done.vertex]);
}

template bool strays(Work&, const Curve<2>&, const MeasuredCurve<2>&, double, double);
template bool strays(Work&, const Curve<3>&, const MeasuredCurve<3>&, double, double);
template bool must_miss(Work&, const MeasuredCurve<2>&, const MeasuredCurve<2>&, double, double);
template bool must_miss(Work&, const MeasuredCurve<3>&, const MeasuredCurve<3>&, double, double);
template double greedily_missed(Work&, const Curve<2>&, const MeasuredCurve<2>&, double, double);
template double greedily_missed(Work&, const Curve<3>&, const MeasuredCurve<3>&, double, double);

}  // namespace frechet
