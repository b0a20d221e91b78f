// The stays of a track in a ball, and the terms on which a stretch of it fits a pattern.
// A search costs O(log n) plus what lies near the ball's rim, and is right to rounding.
#pragma once

#include <optional>

#include "core/base/kernels.h"

namespace frechet {

// A stretch fits if it starts and ends within the leash of the pattern's ends, and some morphing
// walks no more than `slack` of the two curves together on a longer leash.
struct FitTolerance {
  double leash;
  double slack = 0;
  double spacing = 0;   // with slack: how far apart the pattern is sampled
  double end_room = 0;  // with slack: how much farther than the leash the ends may be
};

// Positions of a track from `low` to `high`.
struct Visit {
  Position low;
  Position high;
  double unmatched = 0;  // where they end fitting stretches: the slack that these use
};

using Visits = Vector<Visit>;

// The last position of an edge that is in the ball, or else its nearest.
template <int D>
Position leaving(const Curve<D>& track, std::size_t edge, const Point<D>& centre, double radius2) {
  const Interval inside = track.edge(edge).within(centre, radius2);
  return {edge, inside.empty() ? track.edge(edge).nearest(centre) : inside.high};
}

// What is left at `from` of a stay in the ball, or else the next stay, if it begins on an edge
// before `end_edge`. Two stays never share an edge.
template <int D>
std::optional<Visit> next_visit(const Curve<D>& track, const Point<D>& centre, double radius2,
                                const Position& from, std::size_t end_edge) {
  const Kernels<D>& kernel = kernels<D>();
  for (std::size_t edge = from.edge; edge < end_edge; ++edge) {
    edge = kernel.first_within[kEdges](track, edge, end_edge, centre, radius2);
    if (edge == end_edge) break;
    Interval inside = track.edge(edge).within(centre, radius2);
    if (inside.empty()) inside.low = inside.high = track.edge(edge).nearest(centre);
    if (Position{edge, inside.high} < from) continue;
    const Position low = std::max(from, {edge, inside.low});
    const std::size_t last = kernel.first_beyond(track, edge + 1, track.edges(), {centre}, radius2);
    return Visit{low, last == edge + 1 ? Position{edge, inside.high}
                                       : leaving(track, last - 1, centre, radius2)};
  }
  return {};
}

// The first vertex after `from` that is outside the ball, or the size of the track.
template <int D>
std::size_t first_outside(const Curve<D>& track, const Position& from, const Anchor<D>& centre,
                          double radius) {
  return kernels<D>().first_beyond(track, from.edge + 1, track.size(), centre, square(radius));
}

// Whether the track stays within `radius` of where it is at `from`, until `to`.
template <int D>
bool stays_near(const Curve<D>& track, const Position& from, const Position& to, double radius) {
  return first_outside(track, from, track.at(from), radius) > to.edge &&
         norm(track.at(to) - track.at(from)) <= radius;
}

// The vertex of a curve that is farthest from a point. O(n).
template <int D>
Point<D> farthest_vertex(const Work& work, const Curve<D>& curve, const Point<D>& point) {
  Point<D> farthest = point;
  for (std::size_t vertex = 0; vertex < curve.size(); ++vertex) {
    work.poll();
    if (norm2(curve[vertex] - point) > norm2(farthest - point)) farthest = curve[vertex];
  }
  return farthest;
}

template <int D>
double farthest_from(const Work& work, const Curve<D>& curve, const Point<D>& point) {
  return norm(farthest_vertex(work, curve, point) - point);
}

}  // namespace frechet
