// Discrete dynamic time warping: the least sum of leashes over a monotone walk along the vertices.
//
// Exact but for the rounding of the sum. O(nm) time on vector instructions, less what the cost of a
// good walk rules out; O(n + m) memory. The walk takes a scalar pass, and a byte for each pair
// visited.
#pragma once

#include "core/base/morphing.h"
#include "core/base/scaled_pair.h"
#include "core/base/space.h"

namespace frechet {

// In users' units. Stores the walk in `morphing` unless that is null.
template <int D>
double dtw(Work& work, const ScaledPair<D>& pair, Space space, Morphing* morphing);

}  // namespace frechet
