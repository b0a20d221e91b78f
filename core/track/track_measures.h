// The measures between two Tracks, in users' units. The tracks are comparable and not empty.
// Guarantees, costs and errors are those of the algorithms in core/distance, core/morphing and
// core/sums, and on the earth of earth.h and space.h.
#pragma once

#include <optional>

#include "core/distance/distance_search.h"
#include "core/track/track.h"

namespace frechet {

double distance(Work& work, Track& a, Track& b);
std::optional<double> distance_below(Work& work, Track& a, Track& b, double limit);
Bounds distance_bounds(Work& work, Track& a, Track& b, double factor);

// Tries a hierarchy's signature, its sketch and an extraction before it reads all of it.
bool within(Work& work, Track& a, Track& b, double limit);

// The same from Track::sketch() alone, if that can tell.
std::optional<bool> within_by_sketches(Work& work, Track& a, Track& b, double limit);

double ve_distance(Work& work, Track& a, Track& b);
double discrete_distance(Work& work, Track& a, Track& b);
double weak_distance(Work& work, Track& a, Track& b);
double hausdorff_distance(Work& work, Track& a, Track& b);

// M is the time: see track_times.h. Nothing if the tracks have none in common.
std::optional<double> synchronous_distance(Work& work, Track& a, Track& b);

double mean_gap(Work& work, Track& a, Track& b);
double dtw(Work& work, Track& a, Track& b);
double sweep_distance(Work& work, Track& a, Track& b, int splits);
Bounds cdtw_bounds(Work& work, Track& a, Track& b, int splits);

}  // namespace frechet
