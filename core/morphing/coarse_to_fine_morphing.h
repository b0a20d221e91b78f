// A monotone morphing of a given width whose leash is short wherever it can be.
//
// It finds the path through the portals with the least sum of squared leashes, in a band around
// that of every fourth vertex, which is found in the same way. Where that path goes back along an
// edge, the point waits in the middle. What is still too wide after that is repaired exactly.
//
// The width is a guarantee, to the accuracy of distances; the tightness elsewhere is a heuristic.
// O(n + m) time besides the repairs, and O(n + m) memory on tracks.
#pragma once

#include "core/base/morphing.h"
#include "core/base/scaled_pair.h"

namespace frechet {

// `width` is at least the distance of the pair's curves, in their scale.
template <int D>
Morphing coarse_to_fine_morphing(Work& work, const ScaledPair<D>& pair, double width);

// The same without a width, and so without repairs.
template <int D>
Morphing short_morphing(Work& work, const ScaledPair<D>& pair);

}  // namespace frechet
