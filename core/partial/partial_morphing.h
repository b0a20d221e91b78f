// A monotone morphing that keeps as much length as it can within a leash: the partial Fréchet
// similarity of Buchin, Buchin and Wang, which has no closed form in Euclidean space.
//
// The stretches returned are within the outer leash. Their length falls short of the most that any
// morphing has within the inner leash by at most kShortfall of the whole length that is counted.
//
// A round takes an upper bound from a RelaxedMatching. The morphing that follows its path is then
// measured on the curves themselves, which gives a lower bound. While the two are too far apart,
// the next round takes shorter columns. They must meet: at once if columns are shorter than the
// leashes' difference, and otherwise since a path meets only O(n + m) columns in which it does not
// run along one pair of edges, and loses about a column's length in each.
//
// On tracks one round mostly suffices, with O(n) columns whatever the leash and O(1) visits to
// each. At worst there are O(nm) visits.
#pragma once

#include "core/partial/measured_walk.h"
#include "core/partial/relaxed_matching.h"

namespace frechet {

inline constexpr double kShortfall = 0.01;

struct Leashes {
  double inner;
  double outer;  // finite
  double noise;  // ScaledPair::noise; both leashes are taken a few times that much longer
};

// In both, the curves are safe to square.

// Counts the length of both curves. The stretches are in order, and apart on at least one curve.
template <int D>
Vector<SharedStretch> shared_stretches(Work& work, const MeasuredCurve<D>& a,
                                       const MeasuredCurve<D>& b, const Leashes& leashes);

// Counts b alone, and gives its length outside the stretches, or `known` if that is less: what some
// other morphing leaves out. Where the result is outside `wanted`, any value on that side may come.
template <int D>
double unshared_length(Work& work, const MeasuredCurve<D>& a, const MeasuredCurve<D>& b,
                       const Leashes& leashes, double known, const Interval& wanted);

}  // namespace frechet
