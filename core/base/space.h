// The spaces in which curves are measured, and how lengths in them relate to the engine's.
//
// Planar lengths are unchanged. On the earth an arc is within 1e-4 of the geodesic up to 1,000 km
// (docs/contract.md has the bounds beyond). O(1).
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>

#include "core/base/point.h"

namespace frechet {

// Hierarchies and index keys store these numbers.
enum class Space : std::uint8_t {
  kPlane = 0,  // X and Y
  kXyz = 1,    // X, Y and Z
  kEarth = 2,  // longitude and latitude on WGS 84, measured in earth-centred XYZ
};

constexpr int dimensions(Space space) { return space == Space::kPlane ? 2 : 3; }

constexpr const char* name_of(Space space) {
  if (space == Space::kEarth) return "geography";
  return space == Space::kPlane ? "planar geometry" : "3D geometry";
}

inline constexpr double kEquatorialRadius = 6378137;
inline constexpr double kFlattening = 1 / 298.257223563;

// The length that users are told for a straight line of the engine's. On the earth that is the arc
// over it, on a sphere wide enough to hold every chord, so that the mapping is strictly increasing.
inline double length_of_chord(Space space, double chord) {
  if (space != Space::kEarth) return chord;
  return 2 * kEquatorialRadius * std::asin(std::min(chord / (2 * kEquatorialRadius), 1.0));
}

// The inverse, rounded up.
inline double chord_of_length(Space space, double length) {
  if (space != Space::kEarth) return length;
  if (length >= std::numbers::pi * kEquatorialRadius) return kInfinity;
  return 2 * kEquatorialRadius * std::sin(length / (2 * kEquatorialRadius)) * (1 + 2e-15);
}

}  // namespace frechet
