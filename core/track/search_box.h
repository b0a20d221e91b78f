// Boxes with which an index of plain bounding boxes finds all tracks within a distance of one
// track. They are rounded outward, and cost O(1) once the track has its signature.
#pragma once

#include <optional>

#include "core/track/track.h"

namespace frechet {

// A line whose box meets those of all such tracks. An indexed box may be stale, as after
// ST_QuantizeCoordinates, so nothing more is asked of it, and `stored`, the track's own, counts
// too.
Shape search_box(Work& work, Track& track, const std::optional<Box<2>>& stored, double limit);

// On the earth: the start or the end, for the caller to widen by search_radius().
Shape search_point(Work& work, Track& track, bool end);

// Either of those, for a search that is to find all tracks.
Shape search_everywhere(Work& work, Space space);

inline double search_radius(double limit) {
  constexpr double kFloatPrecision = 2;
  return std::min(limit, 4 * kEquatorialRadius) + kFloatPrecision;
}

}  // namespace frechet
