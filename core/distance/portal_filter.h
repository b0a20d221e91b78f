// A filter for short curves, such as sketches, whose edges are too long for strides to pay.
//
// It floods the cells of the free space, a vector of rows at a time and for two leashes at once. A
// side of a cell counts by its portal, the point that is nearest. No chain of cells for the longer
// leash proves a no; a chain for the shorter, whose portals never go back, proves a yes.
//
// Time: O(nm) at worst, and a few dozen instructions for each vertex on tracks. It computes in
// floats, and allows for that: the answers hold for the exact leashes.
#pragma once

#include "core/base/curve.h"

namespace frechet {

inline constexpr std::size_t kMostPortalVertices = 128;

enum class Verdict {
  kWithin,   // the distance is at most `surely`
  kBeyond,   // it is over `perhaps`
  kBetween,  // most likely it is neither; no proof
  kUnknown,  // also for a curve with more vertices than the most
};

template <int D>
Verdict filter_by_portals(const Curve<D>& columns, const Curve<D>& rows, double surely,
                          double perhaps);
template <>
Verdict filter_by_portals(const Curve<2>& columns, const Curve<2>& rows, double surely,
                          double perhaps);
template <>
Verdict filter_by_portals(const Curve<3>& columns, const Curve<3>& rows, double surely,
                          double perhaps);

}  // namespace frechet
