// A monotone morphing of a given width whose leash is short wherever it can be.
//
// It works from coarse to fine, starting from a rough time warping. Each round simplifies both
// curves as far as the last morphing allows, finds the retractable morphing of the simplifications
// in a band around it, and composes that with the morphings from the curves to their
// simplifications. The last round is the paper's morphing-sensitive one, which keeps every vertex
// near the bottleneck and refines edges there. What is still too wide after that is repaired
// exactly, which bounds the rounds on any input.
//
// The width is a guarantee, to the accuracy of distances; the tightness elsewhere is a heuristic.
// O((n + m) log(n + m)) time besides the repairs, and O(n + m) memory on tracks.
#pragma once

#include "core/base/morphing.h"
#include "core/base/scaled_pair.h"

namespace frechet {

// `width` is at least the distance of the pair's curves, in their scale.
template <int D>
Morphing coarse_to_fine_morphing(Work& work, const ScaledPair<D>& pair, double width);

}  // namespace frechet
