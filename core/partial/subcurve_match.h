// Partial matching: the stretches of a track that resemble a pattern.
//
// A pass begins each time that the track comes within the leash of the pattern's start, and is
// fitted by the same search as a distance, with both ends free; so distances have the same
// accuracy. Of the stretches with the least distance, the one whose ends are nearest to the
// pattern's is returned. Time is that of one decision for each pass, plus one search for each
// result. Memory is O(n + m).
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

// The passes within `limit`, in order. Where two would overlap the nearer keeps its place, and the
// other is fitted into what is left, or dropped.
template <int D>
Vector<Match> matches(Work& work, const ScaledPair<D>& pair, double limit);

}  // namespace frechet
