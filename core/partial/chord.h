// A segment between two points inside edges, which keeps their precision. All of it is O(1).
#pragma once

#include "core/base/point.h"

namespace frechet {

template <int D>
struct Chord {
  Chord(const Anchor<D>& start, const Anchor<D>& end)
      : from(start), along(end - start), per_product(Segment<D>{{}, along}.per_product()) {}

  // The parameter of the point of the chord's line that is nearest to `from` plus an offset.
  [[nodiscard]] double foot(const Point<D>& offset) const {
    return dot(offset, along) * per_product;
  }

  Anchor<D> from;
  Point<D> along;
  double per_product;
};

// The part of an edge in the capsule of radius sqrt(radius2) around a chord. That is a cylinder,
// but where the edge is in it beyond an end of the axis, a ball.
template <int D>
[[gnu::flatten]] Interval part_near(const Segment<D>& edge, const Chord<D>& axis, double radius2) {
  const Segment<D> moved{Anchor<D>{edge.from} - axis.from, edge.along};
  const double start = axis.foot(moved.from);
  const double rate = axis.foot(moved.along);
  const Segment<D> across{moved.from - start * axis.along, moved.along - rate * axis.along};
  const Interval cylinder = across.within({}, radius2);
  if (cylinder.empty()) return cylinder;
  // Each end is on a side: before the axis, beside it, or after it.
  const auto side = [&](double t) {
    const double foot = start + t * rate;
    return (foot >= 1 ? 1 : 0) - (foot < 0 ? 1 : 0);
  };
  const auto within = [&](int on) {
    return on == 0 ? cylinder : moved.within(on < 0 ? Point<D>{} : axis.along, radius2);
  };
  const Interval entry = within(side(cylinder.low));
  if (entry.empty() || side(cylinder.low) == side(cylinder.high)) return entry;
  const Interval exit = within(side(cylinder.high));
  return exit.empty() ? exit : Interval{entry.low, exit.high};
}

}  // namespace frechet
