// The shortest leash over morphings that match only points of equal time.
//
// Between vertices both points move evenly, so the leash is longest when one is at a vertex. Where
// both curves move while the time stands still, any monotone morphing of the two stretches will do.
// O(n + m) time besides the distances of such stretches; the accuracy is that of distance.h.
#pragma once

#include <optional>
#include <span>

#include "core/base/scaled_pair.h"

namespace frechet {

// There is a time for each vertex, finite and in order. The result is in the pair's scale, and
// nothing if the curves have no time in common.
template <int D>
std::optional<double> synchronous_distance(Work& work, const ScaledPair<D>& pair,
                                           std::span<const double> a_times,
                                           std::span<const double> b_times);

}  // namespace frechet
