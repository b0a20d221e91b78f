// Retractable morphings, the refinement that makes them monotone, and their graphs' bottlenecks.
//
// Each costs one retractable search: near linear on similar curves and inside a band, O(nm log nm)
// at worst. Widths are right to ScaledPair::noise, and the curves must come from a ScaledPair.
#pragma once

#include <span>

#include "core/morphing/band.h"

namespace frechet {

template <int D>
Morphing discrete_morphing(Work& work, const Curve<D>& a, const Curve<D>& b);

// May go back inside an edge of a chain.
template <int D>
Morphing ve_morphing(Work& work, const Subdivision<D>& a, const Subdivision<D>& b,
                     const Band& band);

// For simplifications whose edges are within the given widths of what they replace: a lower bound
// on the width of every morphing of the originals that stays in the band. At least `known`.
template <int D>
double lowered_bottleneck(Work& work, const Subdivision<D>& a, std::span<const double> a_widths,
                          const Subdivision<D>& b, std::span<const double> b_widths,
                          const Band& band, double known);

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
