// A curve with a chosen set of vertices, for the algorithms whose result depends on the vertices.
//
// The vertices are the curve's own, or more (a refinement), or fewer (then an edge of the chain
// follows several edges of the curve, as an arc on the earth does).
// A question costs O(1), or for such an edge a nearest-edge search; a cut O(n). Right to rounding.
#pragma once

#include <algorithm>

#include "core/base/kernels.h"
#include "core/base/morphing.h"

namespace frechet {

template <int D>
class Subdivision {
 public:
  // A position on the chain and its squared distance from a point.
  struct Foot {
    Position position;
    double distance2;
  };

  Subdivision(Work& work, const Curve<D>& curve) : work_(work), curve_(curve), stops_(&work) {}

  // With the curve's vertices in `kept`, or all of them if that is empty.
  Subdivision(Work& work, const Curve<D>& curve, const Vector<Index>& kept)
      : Subdivision(work, curve) {
    if (kept.size() < 2) return;
    stops_.reserve(kept.size());
    for (const Index vertex : kept) {
      work.poll();
      stops_.push_back(curve.vertex(vertex));
    }
  }

  [[nodiscard]] const Curve<D>& curve() const { return curve_; }
  [[nodiscard]] bool as_given() const { return stops_.empty(); }
  [[nodiscard]] std::size_t edges() const {
    return stops_.empty() ? curve_.edges() : stops_.size() - 1;
  }
  [[nodiscard]] Position position(std::size_t vertex) const {
    return stops_.empty() ? curve_.vertex(vertex) : stops_[vertex];
  }
  [[nodiscard]] Anchor<D> vertex(std::size_t index) const {
    return stops_.empty() ? Anchor<D>{curve_[index]} : curve_.at(stops_[index]);
  }

  // The straight line between the ends of an edge.
  [[nodiscard]] Segment<D> segment(std::size_t edge) const {
    return {vertex(edge).rounded(), vertex(edge + 1) - vertex(edge)};
  }

  [[nodiscard]] Foot nearest(std::size_t edge, const Anchor<D>& point) const {
    const Position from = position(edge);
    const Position to = position(edge + 1);
    const std::size_t end = to.t > 0 ? to.edge + 1 : to.edge;
    std::size_t on = from.edge;
    if (end > on + 1) on = kernels<D>().nearest[kEdges](curve_, on, end, point.rounded(), 0).index;
    const Segment<D> line = curve_.edge(on);
    const Segment<D> shifted{(line.from - point.base) - point.offset, line.along};
    const double t =
        std::clamp(shifted.foot({}), on == from.edge ? from.t : 0, on == to.edge ? to.t : 1);
    return {curve_.position(on, t), shifted.distance2({}, t)};
  }

  // From an edge to a vertex of another subdivision.
  [[nodiscard]] double distance2(std::size_t edge, const Subdivision& other,
                                 std::size_t vertex) const {
    if (stops_.empty() && other.stops_.empty()) [[likely]]
      return curve_.edge(edge).distance2(other.curve_[vertex]);
    return nearest(edge, other.vertex(vertex)).distance2;
  }

  // Adds vertices at `cuts`, which are in order.
  void cut(const Vector<Position>& cuts) {
    Vector<Position> stops(&work_);
    stops.reserve(edges() + 1 + cuts.size());
    auto next = cuts.begin();
    for (std::size_t vertex = 0; vertex <= edges(); ++vertex) {
      work_.poll();
      for (; next != cuts.end() && *next <= position(vertex); ++next) {
        if (*next < position(vertex) && stops.back() < *next) stops.push_back(*next);
      }
      stops.push_back(position(vertex));
    }
    stops_.swap(stops);
  }

  // Cuts every edge in the middle.
  void halve() {
    Vector<Position> middles(&work_);
    middles.reserve(edges());
    for (std::size_t edge = 0; edge < edges(); ++edge) {
      work_.poll();
      middles.push_back(between(position(edge), position(edge + 1), 0.5));
    }
    cut(middles);
  }

 private:
  Work& work_;
  const Curve<D>& curve_;
  Vector<Position> stops_;
};

}  // namespace frechet
