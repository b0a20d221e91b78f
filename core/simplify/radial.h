// Radial simplification: keeps each vertex that is farther than the tolerance from the last one
// kept. O(n).
#pragma once

#include "core/simplify/shortcut_test.h"
#include "core/simplify/subsequence.h"

namespace frechet {

Vector<Index> simplify_radial(Work& work, ShortcutTest& shortcuts, double tolerance);

// The same with a `tolerance(vertex)`, which is called in order. A negative one keeps the vertex.
template <int D, class Tolerance>
Vector<Index> simplify_radial(Work& work, const Curve<D>& curve, Tolerance tolerance) {
  Vector<Index> kept(1, 0, &work);
  for (std::size_t vertex = 1; vertex < curve.size(); ++vertex) {
    work.poll();
    const double allowed = tolerance(vertex);
    if (vertex + 1 == curve.size() || allowed < 0 ||
        norm2(curve[vertex] - curve[kept.back()]) > square(allowed)) {
      kept.push_back(static_cast<Index>(vertex));
    }
  }
  return kept;
}

}  // namespace frechet
