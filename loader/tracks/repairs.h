// Repairs of what recordings commonly have wrong. Each takes time close to linear.
#pragma once

#include "loader/base/track.h"

namespace loader {

// Makes one line of the parts, and returns how many gaps it bridges. Parts without times that chain
// end to start in another order are put in that order. A joint that both parts have is kept once.
std::size_t join_parts(Track& track);

// Removes and counts the fixes at 0, 0 that are over a degree, or 100 km, and ten mean steps away
// from the other fixes beside them; and all fixes of a timed track that has no other.
std::size_t remove_false_origins(Track& track);

// Fills in an ordinate from the fixes on either side, or at an end from the nearest. Some must have
// it.
void interpolate_missing(Track& track, double Fix::*ordinate);

}  // namespace loader
