// The morphing from a stretch of a curve to the edge across it that projects each vertex onto the
// edge and never goes back. Its width is at least their Fréchet distance, and at most three times
// that. Linear time; right to rounding.
#pragma once

#include "core/base/curve.h"

namespace frechet {

template <int D>
Segment<D> edge_across(const Axes<D>& axes, std::size_t first, std::size_t last) {
  return {axes.point(first), axes.point(last) - axes.point(first)};
}

// Calls visit(vertex, t) for the vertices between `first` and `last`, and returns the width.
template <int D, class Visit>
double project_stretch(const Axes<D>& axes, std::size_t first, std::size_t last, Visit visit) {
  const Segment<D> edge = edge_across(axes, first, last);
  const double inverse = 1 / std::max(norm2(edge.along), kTiny);
  double t = 0;
  double width2 = 0;
  for (std::size_t vertex = first + 1; vertex < last; ++vertex) {
    const Point<D> towards = axes.point(vertex) - edge.from;
    t = std::max(t, std::min(dot(towards, edge.along) * inverse, 1.0));
    width2 = std::max(width2, norm2(towards - t * edge.along));
    visit(vertex, t);
  }
  return std::sqrt(width2);
}

}  // namespace frechet
