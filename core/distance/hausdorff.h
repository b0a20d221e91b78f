// The Hausdorff distance of two curves as sets of points, the insides of their edges included.
//
// The farthest vertex gives a bound, and a walk along each curve then raises it wherever an edge
// strays farther. The accuracy is that of distance.h. O((n + m) log(n + m)) time on tracks, with
// O(nm) for the nearest edges at worst; O(1) memory.
#pragma once

#include "core/base/scaled_pair.h"

namespace frechet {

// In the pair's scale.
template <int D>
double hausdorff_distance(Work& work, const ScaledPair<D>& pair);

// The same for the vertices of each curve alone: the quicker, and a lower bound on it. At least
// `known`.
template <int D>
double farthest_vertex(Work& work, const Curve<D>& a, const Curve<D>& b, double known = 0);

}  // namespace frechet
