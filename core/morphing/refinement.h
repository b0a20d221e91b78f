// Monotonization via refinement: vertices are added where a VE morphing goes back, so that the next
// one cannot. O(n + m) time, besides sorting the cuts.
#pragma once

#include "core/base/subdivision.h"

namespace frechet {

// Adds a vertex in the middle of each way back in `morphing`, measured to where waiting instead
// would need the longest leash. Returns whether there was such a place.
template <int D>
bool refine(Work& work, Subdivision<D>& a, Subdivision<D>& b, const Morphing& morphing);

}  // namespace frechet
