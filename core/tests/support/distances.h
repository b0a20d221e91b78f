// The distances and decisions of two lines, checked against the reference.
#pragma once

#include "core/distance/distance.h"
#include "core/tests/support/reference.h"

namespace frechet::test {

template <int D>
double distance_of(const Line<D>& a, const Line<D>& b, Motion motion = Motion::kContinuous) {
  Work work;
  return distance(work, curve_of(work, a), curve_of(work, b), motion);
}

template <int D>
void expect_distance_and_decisions(const Line<D>& a, const Line<D>& b) {
  const double expected = Reference(a, b).frechet();
  const double tolerance = accuracy(a, b, expected);
  Work work;
  const Curve<D> p = curve_of(work, a);
  const Curve<D> q = curve_of(work, b);
  for (const double found : {distance(work, p, q), distance(work, q, p)}) {
    EXPECT_NEAR(found, expected, tolerance);
    EXPECT_TRUE(within(work, p, q, found));
    EXPECT_TRUE(within(work, q, p, 1.3 * found));
    const double below = found - 1.001 * tolerance;
    if (found > 0 && below >= 0) {
      EXPECT_FALSE(within(work, p, q, below));
      EXPECT_FALSE(within(work, q, p, 0.8 * below));
    }
  }
}

template <int D>
void expect_all_distances(const Line<D>& a, const Line<D>& b) {
  expect_distance_and_decisions(a, b);
  const Reference reference(a, b);
  EXPECT_DOUBLE_EQ(distance_of(a, b, Motion::kDiscrete), reference.discrete());
  EXPECT_NEAR(distance_of(a, b, Motion::kVertexEdge), reference.portals(true),
              accuracy(a, b, reference.frechet()));
  Work work;
  const double found = distance_of(a, b);
  for (const double factor : {1.001, 1.2}) {
    const auto [lower, upper] = distance_bounds(work, curve_of(work, a), curve_of(work, b), factor);
    EXPECT_TRUE(lower <= found && found <= upper && upper <= factor * lower) << factor;
  }
}

}  // namespace frechet::test
