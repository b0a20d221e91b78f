// Boxes with which an index of plain bounding boxes finds all tracks within a distance of one
// track. They are rounded outward, and cost O(1) once the track has its signature.
#pragma once

#include "core/track/track.h"

namespace frechet {

enum class SearchBox {
  kFirst,   // their boxes meet this one: around the low corner, or on the earth around the start
  kSecond,  // the same for the high corner, or the end
  kOuter,   // their boxes lie inside this one; not on the earth
};

// A line with that bounding box. On the earth it is only the point, for the caller to widen.
Shape search_box(Work& work, Track& track, double limit, SearchBox which);

// The metres to widen it by.
inline double search_radius(double limit) {
  constexpr double kFloatPrecision = 2;
  return std::min(limit, 4 * kEquatorialRadius) + kFloatPrecision;
}

}  // namespace frechet
