// The mean gap of two curves: continuous dynamic time warping (CDTW) over their two lengths.
//
// It is the mean leash of a monotone morphing, weighted by the length walked on both curves, and is
// exact for that morphing, so it is never below the least possible. The morphing is found coarse to
// fine, on samples that are chosen by length and not by vertex. That it comes within a few per cent
// of the best is measured, not proved. O((n + m) log(n + m)) time and O(n + m) memory.
#pragma once

#include "core/base/scaled_pair.h"
#include "core/base/space.h"
#include "core/sums/unit_speed_curve.h"

namespace frechet {

// How far along each curve a morphing has come. It moves evenly from one to the next.
struct Progress {
  double a;
  double b;
};

struct Warping {
  Vector<Progress> path;
  double mean_gap;
};

enum class Effort {
  kFull,
  kRough,  // takes no trouble over noise and tangles, where it matters little which points match
};

// The curves have one origin, and a scale that is safe for a ScaledPair.
template <int D>
Warping warp(Work& work, const UnitSpeedCurve<D>& a, const UnitSpeedCurve<D>& b, Space space,
             Effort effort);

// In users' units, and the same for either order of the curves.
template <int D>
double mean_gap(Work& work, const ScaledPair<D>& pair, Space space);

}  // namespace frechet
