// Whether some stretch of a track is within a Fréchet distance of a pattern.
//
// The pattern is walked from the places where the track is near its start, earliest first and ever
// more of them at once, so an early stretch ends the search. Time: O(nm log n) at worst; on tracks,
// one decision for each such place. Memory: O(n + m). Accuracy is that of within().
#pragma once

#include <optional>

#include "core/base/scaled_pair.h"
#include "core/distance/exact_decider.h"

namespace frechet {

// The spans of the track that are within the leash of a point, in order.
template <int D>
Vector<ReachableInterval> visits(Work& work, const Curve<D>& track, const Point<D>& point,
                                 double leash);

// For curves that are safe to square, and the leash as it is.
template <int D>
bool contains_at(Work& work, const Curve<D>& track, const Curve<D>& pattern, double leash);

template <int D>
bool contains(Work& work, const Curve<D>& track, const Curve<D>& pattern, double limit);

// contains() for two curves of which only stand-ins are at hand, together at most `error` away
// from them. Nothing if the stand-ins cannot tell.
template <int D>
std::optional<bool> contains_roughly(Work& work, const Curve<D>& track, const Curve<D>& pattern,
                                     double error, double limit);

}  // namespace frechet
