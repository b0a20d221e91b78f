// Tracks as loops: one that does not end where it begins is closed by an edge. The tracks are
// comparable and not empty. Guarantees and costs are those of cyclic_distance.h.
#pragma once

#include "core/track/track.h"

namespace frechet {

// A track, or a closed copy of it.
class Loop {
 public:
  Loop(Work& work, Track& track);

  Track& track() { return closed_ ? *closed_ : given_; }

 private:
  Track& given_;
  std::optional<Track> closed_;
};

double cyclic_distance(Work& work, Track& a, Track& b);

// `ring` as a closed line that starts where it fits `other` best, with Z and M carried along. Its
// old start is one vertex, unless its two ends differ in Z or M. A point stays a point.
Shape align(Work& work, Track& ring, Track& other);

}  // namespace frechet
