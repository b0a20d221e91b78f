// A lower bound on the Fréchet distance from simplified curves. It costs one retractable search,
// and is right to ScaledPair::noise.
#pragma once

#include <span>

#include "core/morphing/band.h"

namespace frechet {

// For simplifications whose edges are within the given widths of what they replace: a lower bound
// on the width of every morphing of the originals that stays in the band. At least `known`.
template <int D>
double lowered_bottleneck(Work& work, const Subdivision<D>& a, std::span<const double> a_widths,
                          const Subdivision<D>& b, std::span<const double> b_widths,
                          const Band& band, double known);

}  // namespace frechet
