// Quick bounds on how much of a pattern's length a monotone morphing with a track leaves beyond a
// leash. True is a proof, to rounding; false says nothing. The curves are safe to square.
#pragma once

#include "core/partial/arc_lengths.h"

namespace frechet {

// Whether more than `allowed` of the pattern is beyond the leash of the whole track. It asks about
// a few hundred points at most, and mostly about twenty: O(log n + log m) each.
template <int D>
bool strays(Work& work, const Curve<D>& track, const MeasuredCurve<D>& pattern, double leash,
            double allowed);

// Whether every morphing leaves more than `allowed` of the pattern beyond the leash, by a coarse
// RelaxedMatching. Unlike strays() it sees order and direction.
template <int D>
bool must_miss(Work& work, const MeasuredCurve<D>& track, const MeasuredCurve<D>& pattern,
               double leash, double allowed);

// The length of the pattern that a greedy morphing leaves beyond the leash, or infinity as soon as
// that is more than `allowed`. It follows the track as far as it can, and joins it again as early
// as it can. About the cost of one decision.
template <int D>
double greedily_missed(Work& work, const Curve<D>& track, const MeasuredCurve<D>& pattern,
                       double leash, double allowed = kInfinity);

}  // namespace frechet
