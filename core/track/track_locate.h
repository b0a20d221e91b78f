// Places points along a track in their order, with the least sum of distances; on the earth, of the
// chords under them. The guarantee and the cost are those of ordered_placement.h.
#pragma once

#include "core/track/track.h"

namespace frechet {

struct Location {
  Position position;  // on the line's prepared curve
  double distance;
};

// One entry for each member of a MULTIPOINT, or each vertex of a line. An empty member has no
// location, nor has a point that it is cheaper to leave out at the cost `max_distance`.
Vector<std::optional<Location>> locate(Work& work, Track& line, Track& points, double max_distance);

}  // namespace frechet
