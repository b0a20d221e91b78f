// The sweep distance, and bounds on continuous dynamic time warping (CDTW).
//
// The cost of a monotone morphing is the integral of its leash over the length of both curves; CDTW
// is the least such cost. The sweep distance is the cost of the cheapest path through the portals,
// refined once where it goes back and then made monotone, so it bounds CDTW from above. Flattening
// each cell to its least leash bounds it from below. Both tend to CDTW as edges are halved.
//
// O(nm) time after splitting, less what a good path and remaining_cost.h rule out, and a byte for
// each cell visited. Each price is a closed form, so costs are exact but for the rounding of the
// sum.
#pragma once

#include "core/base/morphing.h"
#include "core/base/scaled_pair.h"
#include "core/base/space.h"
#include "core/distance/distance_search.h"

namespace frechet {

struct Sweep {
  Morphing morphing;
  double cost;  // in users' units, squared
};

template <int D>
Sweep sweep(Work& work, const ScaledPair<D>& pair, Space space, int splits);

template <int D>
Bounds cdtw_bounds(Work& work, const ScaledPair<D>& pair, Space space, int splits);

}  // namespace frechet
