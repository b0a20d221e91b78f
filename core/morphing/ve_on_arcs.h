// The vertex-edge morphing and distance of curves whose given edges are long arcs on the earth.
//
// Two arcs can be farthest apart in their middles, which the portals of one cell would not show. So
// arcs are cut into pieces that count as straight, to 2e-5 of the leash, and a path may go back
// over those cuts. Costs are those of retractable_morphing.h, for the pieces.
#pragma once

#include <span>

#include "core/base/morphing.h"
#include "core/base/scaled_pair.h"

namespace frechet {

// By curve: which of its vertices were given, as along_arcs() tells. Empty if all were.
using GivenVertices = std::array<std::span<const Index>, 2>;

template <int D>
Morphing ve_morphing(Work& work, const ScaledPair<D>& pair, const GivenVertices& given);

// In the pair's scale. `known` is a lower bound on it; the search is fast when that is tight.
template <int D>
double ve_distance(Work& work, const ScaledPair<D>& pair, const GivenVertices& given, double known);

}  // namespace frechet
