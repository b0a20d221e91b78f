// The Fréchet distance of two loops, least over all starts, and where it is reached.
//
// Both curves end where they begin. One keeps its start, which loses nothing, and the other is gone
// round twice (Alt and Godau). Paths in that diagram cannot cross without meeting, so the lowest
// path from one start rules out every start that it overshoots, and a decision over all starts
// takes a run or two of ExactDecider on tracks, and one for each obstacle at worst.
//
// The accuracy is that of distance.h. A few distances' time on tracks; O(n + m) memory.
#pragma once

#include "core/base/scaled_pair.h"

namespace frechet {

// In the pair's scale.
template <int D>
double cyclic_distance(Work& work, const ScaledPair<D>& loops);

// A start on a() with which its distance from b() is the cyclic distance: of all such places, the
// nearest to the start of b().
template <int D>
Position aligned_start(Work& work, const ScaledPair<D>& loops);

}  // namespace frechet
