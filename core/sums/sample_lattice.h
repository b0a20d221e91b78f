// The cheapest monotone path through the pairs of samples of two curves, on vector instructions.
//
// A move goes to the next sample of either curve or of both. It costs the length walked on both,
// times the mean of the leashes at its two ends. The path is the best of those in a band.
// O((n + m) * width) time, and two bits for each pair in the band.
#pragma once

#include "core/base/curve.h"

namespace frechet {

template <int D>
struct Sample {
  double length;  // along the curve
  Point<D> point;
};

// A sample of each curve.
struct SamplePair {
  Index i;
  Index j;
};

// The band holds about `width` pairs on each line of equal i + j. It is centred on
// `guide`, a path from the first pair to the last. A move on both curves pays `joint_share` of its
// cost.
template <int D>
Vector<SamplePair> cheapest_near(Work& work, const Vector<Sample<D>>& a, const Vector<Sample<D>>& b,
                                 const Vector<SamplePair>& guide, std::size_t width,
                                 double joint_share = 1);

// The first i of such a band on each of those lines. The guide may skip pairs.
Vector<Index> band_starts(Work& work, const Vector<SamplePair>& guide, std::size_t width);

}  // namespace frechet
