// Simplification: subsequences of the vertices within a Fréchet distance of the line.
//
// Each function returns increasing vertex indexes, the first and the last among them. Every edge of
// the result is within the tolerance of the stretch that it replaces, so the whole is too.
// Time is O(n log n) or less for each tolerance tried, and memory that of the result.
#pragma once

#include <limits>

#include "core/simplify/shortcut_test.h"

namespace frechet {

inline constexpr std::size_t kUnlimited = std::numeric_limits<std::size_t>::max();

// Keeps each vertex that is farther than the tolerance from the last one kept. O(n).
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

// Makes each edge as long as an exponential and a binary search find it can be. O(n log n).
// Returns nothing once it would keep more than `most` vertices.
Vector<Index> simplify_greedy(Work& work, ShortcutTest& shortcuts, double tolerance,
                              std::size_t most = kUnlimited);

// At most `most` >= 2 vertices: the greedy result for the least tolerance that bisection finds, to
// 0.1%. O(n log n) for each of about 16 tries.
Vector<Index> simplify_to_count(Work& work, ShortcutTest& shortcuts, std::size_t most);

}  // namespace frechet
