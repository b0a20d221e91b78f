// The Fréchet distance of two curves, and its vertex-edge and discrete relatives.
//
//   Curve<2> a(work, a_vertices), b(work, b_vertices);
//   double d = distance(work, a, b);
//
// A distance d is right to 1e-9 * d + 1e-15 * (largest absolute coordinate). Time is O(nm) at worst
// and close to linear on tracks; memory is O(n + m).
#pragma once

#include "core/distance/distance_search.h"
#include "core/distance/exact_decider.h"

namespace frechet {

template <int D>
double distance(Work& work, const Curve<D>& a, const Curve<D>& b,
                Motion motion = Motion::kContinuous);

// distance(a, b), unless it is above `limit`; that costs one decision.
template <int D>
std::optional<double> distance_below(Work& work, const Curve<D>& a, const Curve<D>& b,
                                     double limit);

// lower <= distance(a, b) <= upper <= factor * lower, for factor >= 1.
template <int D>
Bounds distance_bounds(Work& work, const Curve<D>& a, const Curve<D>& b, double factor);

// True for every limit >= distance(a, b); false below it by more than the accuracy above.
template <int D>
bool within(Work& work, const Curve<D>& a, const Curve<D>& b, double limit);

// within() for two curves of which only stand-ins a and b are at hand, together at most `error`
// away from them. Nothing if the stand-ins cannot tell.
template <int D>
std::optional<bool> within_roughly(Work& work, const Curve<D>& a, const Curve<D>& b, double error,
                                   double limit);

}  // namespace frechet
