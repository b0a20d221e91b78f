// Where stretches of a track end that fit a pattern with slack, and how much of it they need.
//
// The measure is the partial similarity of Buchin, Buchin and Wang, with an open start and end. A
// sweep moves along the pattern from sample to sample. Between two samples it knows exactly what
// the free space connects; a path leaves the free space, and comes back, on the samples.
//
// Every length reported is at least what a real morphing leaves unmatched, and is 0 wherever a
// stretch is within the leash. It is at most the least length for a leash shorter by the spacing:
// moving a path to the nearest samples lengthens its leash by half the spacing, and costs each of
// its gaps one spacing, which the gap has saved while its leash grew by that half and shrank again.
//
// Time: O(log n) for each sample and each stay of the track near it that the slack can reach.
// Memory: one label for each of those within the last `slack` of the pattern.
#pragma once

#include "core/distance/exact_decider.h"
#include "core/partial/visit.h"

namespace frechet {

// 0.08 of the leash, unless that makes more than 65,536 samples and more than 32 for each vertex.
double sample_spacing(double leash, double pattern_length, std::size_t pattern_vertices);

// In order. The reversed curves have the same samples, so they give the same lengths, to rounding.
template <int D>
Visits sweep_with_slack(Work& work, const Curve<D>& track, const Curve<D>& pattern,
                        const OpenEnds& window, const FitTolerance& tolerance);

}  // namespace frechet
