// The average of Tracks, as average_curve.h finds it: a line of X and Y, and of Z if that is
// measured, in their SRID. Tracks that never move give a point.
#pragma once

#include "core/track/track.h"

namespace frechet {

// There is at least one track, and none is empty. Throws unless all are comparable.
Shape average(Work& work, std::span<Track* const> tracks);

}  // namespace frechet
