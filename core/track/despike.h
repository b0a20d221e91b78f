// Removes the fixes of a track that it cannot have reached in time.
//
// The result is a longest subsequence of the vertices in which no step is faster than the limit.
// By the triangle inequality "can be reached from" is a partial order, so this is a longest chain,
// found level by level as by Custers et al., "Maximum Physically Consistent Trajectories" (2019).
// A vertex that follows the best chain so far costs O(1); another one searches O(log n) levels.
// Memory is O(n).
#pragma once

#include "core/track/track.h"

namespace frechet {

// `max_speed` is in length per unit of M. If one vertex remains, the result is a point.
Shape despike(Work& work, Track& track, double max_speed);

}  // namespace frechet
