// The retractable discrete morphing, and the retractable vertex-edge (VE) morphing.
//
// Each costs one retractable search: near linear on similar curves and inside a band, O(nm log nm)
// at worst. Widths are right to ScaledPair::noise, and the curves must come from a ScaledPair.
#pragma once

#include "core/morphing/band.h"

namespace frechet {

template <int D>
Morphing discrete_morphing(Work& work, const Curve<D>& a, const Curve<D>& b);

// May go back inside an edge of a subdivision.
template <int D>
Morphing ve_morphing(Work& work, const Subdivision<D>& a, const Subdivision<D>& b,
                     const Band& band);

}  // namespace frechet
