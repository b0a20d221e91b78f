// The weak Fréchet distance, with which both points may go back.
//
// The free part of a cell is convex, so the diagram is a maze whose doors are the cells' sides. Its
// start and its goal are both on the outer wall, and a walk with one hand on the wall decides
// whether they are joined. That costs the outline of the free space, not its area.
//
// The accuracy is that of distance.h. O(n + m) time for each of about ten walks on tracks, O(nm) at
// worst; O(1) memory.
#pragma once

#include "core/base/scaled_pair.h"

namespace frechet {

// `frechet` is the distance of the pair, and is the result if the two agree to their accuracy. Both
// are in the pair's scale.
template <int D>
double weak_distance(Work& work, const ScaledPair<D>& pair, double frechet);

}  // namespace frechet
