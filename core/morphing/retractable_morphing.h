// The retractable discrete morphing, and the retractable vertex-edge (VE) morphing.
//
// Each costs one retractable search: near linear on similar curves, O(nm log nm)
// at worst. Widths are right to ScaledPair::noise, and the curves must come from a ScaledPair.
#pragma once

#include "core/base/morphing.h"

namespace frechet {

template <int D>
Morphing discrete_morphing(Work& work, const Curve<D>& a, const Curve<D>& b);

// May go back inside an edge.
template <int D>
Morphing ve_morphing(Work& work, const Curve<D>& a, const Curve<D>& b);

}  // namespace frechet
