// A pattern inside a Track, in users' units. The tracks are comparable and not empty. Guarantees
// and costs are those of containment.h and subcurve_match.h.
#pragma once

#include "core/track/track.h"

namespace frechet {

// Tries a hierarchy's signature and its sketch before it reads all of it.
bool contains(Work& work, Track& track, Track& pattern, double limit);

// False only if those alone show that contains() is.
bool may_contain(Work& work, Track& track, Track& pattern, double limit);

struct Stretch {
  double distance;
  double start_fraction;
  double end_fraction;
};

Stretch best_match(Work& work, Track& track, Track& pattern);
Vector<Stretch> matches(Work& work, Track& track, Track& pattern, double limit);

}  // namespace frechet
