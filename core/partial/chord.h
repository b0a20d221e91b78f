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

}  // namespace frechet
