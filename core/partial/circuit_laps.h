// The laps of a track round a loop that it may join anywhere.
//
// A lap fits the loop as it runs from one of its points back to that point, and gets away from
// that point by the leash and by half of what the loop does. Laps follow each other
// from the same point for as long as they fit; then the track may join again. The next join is
// found by branch and bound over arcs of the loop, earliest end first, down to arcs of 0.02 of the
// leash; so a lap that fits with that much to spare is never overlooked.
//
// Time: one run of StretchSearch for each lap, and for each join O(log(length / leash)) of them. A
// lap that needs just more than the slack can take O(length / leash). Memory: O(n + m).
#pragma once

#include "core/partial/passes.h"

namespace frechet {

// The loop is closed, and both curves are safe to square.
template <int D>
Vector<Pass> circuit_laps(Work& work, const Curve<D>& track, const Curve<D>& loop,
                          const FitTolerance& tolerance, const RaceRules& rules);

}  // namespace frechet
