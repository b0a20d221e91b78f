// The points within a radius of a segment, and the intervals of a curve that lie among them.
//
// A search costs O(log n) for each interval, plus O(1) for each edge near the capsule's surface or
// between that and the ball around it. Right for some radius within ScaledPair::noise.
#pragma once

#include "core/base/kernels.h"
#include "core/partial/arc_lengths.h"

namespace frechet {

// A segment between points inside edges. Its `along` starts at the origin of offset().
template <int D>
class Chord {
 public:
  Chord(const Anchor<D>& from, const Anchor<D>& to)
      : from_(from), along_(to - from), per_product_(Segment<D>{{}, along_}.per_product()) {}

  [[nodiscard]] const Point<D>& along() const { return along_; }
  [[nodiscard]] Anchor<D> at(double t) const { return {from_.base, from_.offset + t * along_}; }
  [[nodiscard]] Point<D> offset(const Anchor<D>& p) const { return p - from_; }

  // The parameter of the nearest point of the chord's line.
  [[nodiscard]] double foot(const Point<D>& offset) const {
    return dot(offset, along_) * per_product_;
  }

 private:
  Anchor<D> from_;
  Point<D> along_;
  double per_product_;
};

template <int D>
class Capsule {
 public:
  Capsule(const Chord<D>& axis, double radius) : axis_(axis), radius_(radius) {}

  // Appends the maximal intervals in order, as lengths along the curve.
  void find(const Work& work, const Kernels<D>& kernel, const Curve<D>& curve,
            const ArcLengths& lengths, Vector<Interval>& found) const {
    const Point<D> centre = axis_.at(0.5).rounded();
    const double ball = (radius_ + norm(axis_.along()) / 2) * (1 + 1e-9) + 1e-15 * norm(centre);
    const std::size_t edges = curve.edges();
    for (std::size_t edge = 0;
         (edge = kernel.first_within[kEdges](curve, edge, edges, centre, square(ball))) < edges;
         ++edge) {
      work.poll();
      Interval inside = clip(curve.edge(edge));
      if (inside.empty()) continue;
      const double low = lengths.at({edge, inside.low});
      if (inside.high == 1 && edge + 1 < edges) {
        edge = std::min(first_outside(kernel, curve, edge + 2), edges) - 1;
        inside = clip(curve.edge(edge));
      }
      const double high = lengths.at({edge, inside.empty() ? 0 : inside.high});
      if (found.empty() || found.back().high < low) found.push_back({low, high});
      found.back().high = high;
    }
  }

 private:
  // The capsule is a cylinder, but where the edge is in that beyond an end of the axis, a ball.
  [[nodiscard]] Interval clip(const Segment<D>& edge) const {
    const Segment<D> moved{axis_.offset({edge.from}), edge.along};
    const double start = axis_.foot(moved.from);
    const double rate = axis_.foot(moved.along);
    const Segment<D> across{moved.from - start * axis_.along(), moved.along - rate * axis_.along()};
    Interval inside = across.within({}, square(radius_));
    if (inside.empty()) return inside;
    for (double Interval::*end : {&Interval::low, &Interval::high}) {
      const double foot = start + inside.*end * rate;
      if (foot >= 0 && foot <= 1) continue;
      const Interval cap = moved.within(foot < 0 ? Point<D>{} : axis_.along(), square(radius_));
      if (cap.empty()) return cap;
      inside.*end = cap.*end;
    }
    return inside;
  }

  [[nodiscard]] std::size_t first_outside(const Kernels<D>& kernel, const Curve<D>& curve,
                                          std::size_t vertex) const {
    for (std::size_t tried = 1; vertex < curve.size(); ++tried) {
      const Point<D> offset = axis_.offset({curve[vertex]});
      const double t = std::clamp(axis_.foot(offset), 0.0, 1.0);
      if (norm2(offset - t * axis_.along()) > square(radius_)) break;
      // A long run is passed faster by the balls that lie inside the capsule.
      vertex = tried % 8 != 0 ? vertex + 1
                              : kernel.first_beyond(curve, vertex + 1, curve.size(), axis_.at(t),
                                                    square(radius_));
    }
    return vertex;
  }

  Chord<D> axis_;
  double radius_;
};

}  // namespace frechet
