// Places points along a curve in their order, with the least sum of distances, right to rounding.
//
// A dynamic program over the points keeps the least cost of those so far as a function of the
// position that they may not pass. It is exact between vertices too: points that are out of order
// share the place where the sum of their distances is least. Of equal placements it takes the
// earliest.
//
// It looks only at placements that cost little more than each point's nearest place would, and
// widens that allowance until one fits. So m points that follow a curve of n vertices take
// O(m log n) time, and points in no order at least O(m n).
#pragma once

#include <optional>

#include "core/base/scaled_pair.h"

namespace frechet {

// Places the vertices of pair.b() on pair.a(). A point may be left out at the cost `penalty`, which
// is in the units of the scaled pair.
template <int D>
Vector<std::optional<Position>> place_in_order(Work& work, const ScaledPair<D>& pair,
                                               double penalty);

}  // namespace frechet
