// Monotonization via refinement: vertices are added where a VE morphing goes back, so that the next
// one cannot. O(n + m) time, besides sorting the cuts.
#pragma once

#include "core/base/subdivision.h"

namespace frechet {

enum class Refinement {
  kBisection,  // cuts in the middle of the way back
  kBisector,   // cuts where the two vertices that pull apart are equally far
};

// Adds a vertex wherever `morphing` goes back so far that waiting instead would need a leash over
// `threshold`. Returns whether there was such a place.
template <int D>
bool refine(Work& work, Subdivision<D>& a, Subdivision<D>& b, const Morphing& morphing,
            double threshold, Refinement refinement);

}  // namespace frechet
