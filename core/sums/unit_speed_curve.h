// A curve by the length along it, which does not depend on where its vertices are.
//
// O(n) time and memory to build. A Cursor moves in time proportional to the edges that it passes.
// Lengths carry the rounding of a running sum.
#pragma once

#include "core/base/curve.h"

namespace frechet {

template <int D>
class UnitSpeedCurve {
  struct Edge {
    double start;
    Point<D> from;
    Point<D> heading;
  };

 public:
  // Points are given relative to `origin`, so that they are rounded to the size of the curve and
  // not to that of its coordinates.
  UnitSpeedCurve(Work& work, const Curve<D>& curve, const Point<D>& origin) : edges_(&work) {
    edges_.reserve(curve.edges() + 1);
    for (std::size_t index = 0; index < curve.edges(); ++index) {
      work.poll();
      const Segment<D> edge = curve.edge(index);
      const double length = norm(edge.along);
      if (length == 0) continue;
      edges_.push_back({length_, edge.from - origin, (1 / length) * edge.along});
      length_ += length;
    }
    if (edges_.empty()) edges_.push_back({0, curve.front() - origin, {}});
    edges_.push_back({kInfinity, {}, {}});
  }

  [[nodiscard]] double length() const { return length_; }

  // Stands on one edge that has a length. The last edge has no end.
  class Cursor {
   public:
    explicit Cursor(const UnitSpeedCurve& curve) : edge_(curve.edges_.data()) {}

    // Goes to the edge at a length that is not negative, and returns the point there.
    Point<D> seek(double length) {
      while (length >= edge_end()) advance();
      while (length < edge_->start) --edge_;
      return at(length);
    }
    void advance() { ++edge_; }

    [[nodiscard]] Point<D> at(double length) const {
      return edge_->from + (length - edge_->start) * edge_->heading;
    }
    [[nodiscard]] const Point<D>& heading() const { return edge_->heading; }
    [[nodiscard]] double edge_start() const { return edge_->start; }
    [[nodiscard]] double edge_end() const { return edge_[1].start; }

   private:
    const Edge* edge_;
  };

 private:
  Vector<Edge> edges_;
  double length_ = 0;
};

}  // namespace frechet
