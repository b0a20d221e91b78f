// From the bottleneck of the samples to a saddle of the curves themselves, in a few local searches.
#pragma once

#include "core/distance/coarse_diagram.h"
#include "core/distance/curve_side.h"

namespace frechet {

// The height is negative if there is none. It is found by going down and up from the bottleneck, so
// other paths may be lower, and this one may lead nowhere.
template <int D>
Saddle saddle_near(const Work& work, const Curve<D>& columns, const Curve<D>& rows, Target target,
                   const Bottleneck& bottleneck);

}  // namespace frechet
