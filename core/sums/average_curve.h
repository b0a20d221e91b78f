// One curve through the middle of several that take the same route.
//
// It starts from their medoid. Each round matches the curves to it by mean_gap.h, and moves each of
// its points to the mean of the matched points, without those that lie far from the rest. This is a
// heuristic; the result does not depend on the order of the curves.
//
// One mean gap for each curve, and a few hundred at most besides. Memory is that of a few dozen of
// the curves.
#pragma once

#include <optional>
#include <span>

#include "core/base/curve.h"

namespace frechet {

template <int D>
struct Average {
  const Curve<D>* medoid;
  std::optional<Curve<D>> curve;  // nothing if most curves are the medoid, which is then the answer
};

// There is at least one curve. They are put in an order of their own.
template <int D>
Average<D> average_curve(Work& work, std::span<const Curve<D>*> curves);

}  // namespace frechet
