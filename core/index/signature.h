// A few numbers for each curve that bound the Fréchet distance from below, for indexes.
//
// The start points of two curves are within the distance of each other, as are the end points, and
// each side of their bounding boxes. Bounds cost O(1), and are shrunk so that they never exceed a
// computed distance, nor a limit for which within() is true.
#pragma once

#include <array>
#include <cstdint>

#include "core/base/curve.h"
#include "core/base/space.h"

namespace frechet {

inline constexpr std::size_t kMaxFeatures = 12;

constexpr std::size_t feature_count(Space space) { return std::size_t{4} * dimensions(space); }

struct Signature {
  Space space = Space::kPlane;
  bool empty = true;
  std::int32_t srid = 0;
  // Start, end, low corner and high corner, each in the engine's coordinates.
  std::array<double, kMaxFeatures> features{};

  [[nodiscard]] double magnitude() const {
    double largest = 0;
    for (const double feature : features) largest = std::max(largest, std::abs(feature));
    return largest;
  }

  template <int D>
  void describe(const Curve<D>& curve) {
    auto* next = features.begin();
    for (const Point<D>& p : {curve.front(), curve.back(), curve.box().low, curve.box().high}) {
      next = std::copy(p.begin(), p.end(), next);
    }
    empty = false;
  }
};

// For two curves of one space and SRID, neither empty.
double distance_at_least(const Signature& a, const Signature& b);

// The same, where `gap(k)` is at most the difference in feature k between `query` and the other.
template <int D, class Gap>
double distance_from_gaps(const Signature& query, Gap gap) {
  double largest = 0;
  std::array<double, 4> squares{};
  for (int k = 0; k < 4 * D; ++k) {
    const double apart = gap(k);
    largest = std::max(largest, apart);
    squares[k / D] += square(apart);
  }
  if (largest > 1e-150 && largest < 1e150) {
    largest = std::max(largest, std::sqrt(std::max(squares[0], squares[1])));
  }
  // The last term covers sines that another processor rounded differently, too.
  const double chord = std::min(largest, std::numeric_limits<double>::max()) * (1 - 2e-9) -
                       1e-14 * query.magnitude();
  return length_of_chord(query.space, std::max(chord, 0.0));
}

template <class Gap>
double distance_from_gaps(const Signature& query, Gap gap) {
  return query.space == Space::kPlane ? distance_from_gaps<2>(query, gap)
                                      : distance_from_gaps<3>(query, gap);
}

// No end or box side of a curve within `distance` of this one is farther from its own, in the
// engine's units.
inline double reach_of(const Signature& signature, double distance) {
  return chord_of_length(signature.space, distance) * (1 + 1e-8) + 2e-14 * signature.magnitude();
}

}  // namespace frechet
