// The closest fits of a pattern inside a track.
//
// A stretch is fitted by the same search as a distance, with both ends free; so distances have the
// same accuracy. Of the stretches with the least distance, the one whose ends are nearest to the
// pattern's is returned. Time is that of one decision for each visit to the pattern's start, plus
// one search for each result. Memory is O(n + m).
#pragma once

#include "core/base/scaled_pair.h"

namespace frechet {

struct Match {
  double distance;  // in the pair's scale
  Position start;
  Position end;
};

// In both, pair.a() is the track and pair.b() the pattern.

// No stretch is nearer. Of equal ones, the first.
template <int D>
Match best_match(Work& work, const ScaledPair<D>& pair);

// As many passes within `limit` as there can be, in order. Two whose closest fits would overlap
// meet halfway.
template <int D>
Vector<Match> matches(Work& work, const ScaledPair<D>& pair, double limit);

}  // namespace frechet
