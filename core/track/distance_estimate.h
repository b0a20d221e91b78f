// Cheap bounds on the distance of two tracks, for finding the nearest of many.
//
// From a hierarchy it reads only the sketch. The bounds enclose what distance() returns, and are
// equal only if they are that value.
#pragma once

#include "core/distance/distance_search.h"
#include "core/track/track.h"

namespace frechet {

// If one decision shows the distance to be over `cutoff`, the bounds are that and infinity.
Bounds estimate_distance(Work& work, Track& a, Track& b, double cutoff);

}  // namespace frechet
