// How much of one Track another follows, in users' units. The tracks are comparable and not empty.
//
// Let best(r) be the greatest share of the pattern's length that a monotone morphing passes with a
// leash of at most r. Then best(0.9 * limit) - 0.01 <= coverage <= best(limit), and it is 1
// wherever contains() is true. Costs are those of partial_morphing.h.
#pragma once

#include "core/partial/partial_morphing.h"
#include "core/track/track.h"

namespace frechet {

double coverage(Work& work, Track& track, Track& pattern, double limit);

// The lesser of the two coverages.
double similarity(Work& work, Track& a, Track& b, double limit);

// Exactly coverage() >= share and similarity() >= share, mostly from bounds that cost far less.
bool covers(Work& work, Track& track, Track& pattern, double limit, double share);
bool similar(Work& work, Track& a, Track& b, double limit, double share);

// False if the boxes alone show that the coverage is 0 both ways. O(1).
bool may_meet(const Signature& a, const Signature& b, double limit);

// The leashes of that promise, between the pair's curves.
template <int D>
Leashes leashes_for(const ScaledPair<D>& pair, Space space, double limit) {
  // No leash need be longer than this, whose square is finite.
  const double longest = 8 * std::max(magnitude(pair.a().box()), magnitude(pair.b().box()));
  const auto leash = [&](double length) {
    return std::min(chord_of_length(space, length) * pair.scale(), longest);
  };
  return {leash(0.9 * limit), leash(limit), pair.noise()};
}

}  // namespace frechet
