// Whether some stretch of a track is within a Fréchet distance of a pattern.
//
// It is StretchSearch::earliest(), so an early stretch ends the search. Time: O(nm log n) at worst;
// on tracks, one decision for each visit to the pattern's start. Memory: O(n + m). Accuracy is that
// of within().
#pragma once

#include <optional>

#include "core/base/scaled_pair.h"

namespace frechet {

template <int D>
bool contains(Work& work, const Curve<D>& track, const Curve<D>& pattern, double limit);

// contains() for two curves of which only stand-ins are at hand, together at most `error` away
// from them. Nothing if the stand-ins cannot tell.
template <int D>
std::optional<bool> contains_roughly(Work& work, const Curve<D>& track, const Curve<D>& pattern,
                                     double error, double limit);

}  // namespace frechet
