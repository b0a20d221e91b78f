// Cuts a recording into trips, at gaps in its time and at its stays.
//
// A stay is a run of two or more vertices within a radius of its first that lasts long enough.
// Stays are taken earliest first and as far as they go, also across a gap, and one may begin at the
// vertex where another ends. The trips are the runs of edges that are neither a gap nor in a stay.
// Close to O(n) time: most vertices are ruled out as the start of a stay by one or two distances.
#pragma once

#include "core/track/track.h"

namespace frechet {

struct TripRule {
  double max_gap;
  double stop_radius = 0;
  double stop_time = kInfinity;
};

// Vertices, counted from 0; first < last.
struct Trip {
  Index first;
  Index last;

  friend bool operator==(const Trip&, const Trip&) = default;
};

Vector<Trip> split_into_trips(Work& work, Track& track, const TripRule& rule);

}  // namespace frechet
