// Makes any monotone morphing as narrow as a leash that is known to suffice.
//
// Each stretch that is too wide is replaced by a path from ExactDecider, across a window that grows
// until one exists. The rest stays as it is. The windows together cost at most a few decisions on
// the whole curves; the result is within rounding error (ScaledPair::noise) of the leash.
#pragma once

#include "core/base/morphing.h"
#include "core/base/scaled_pair.h"

namespace frechet {

template <int D>
Morphing repair(Work& work, const ScaledPair<D>& pair, Morphing morphing, double leash);

}  // namespace frechet
