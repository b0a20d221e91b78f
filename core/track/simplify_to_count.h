// Simplification to a number of vertices, with a Fréchet distance that never grows with that
// number.
//
// It lowers a tolerance until the greedy result is too long, and then bisects to 0.5%: about 12
// greedy passes and twice as many decisions. Of a large hierarchy it reads only an extraction at a
// small share of the tolerance, and bisects to a few percent. Of a line of up to ten vertices it
// tries all subsequences.
#pragma once

#include "core/track/track.h"

namespace frechet {

// With at most `most` >= 2 vertices; otherwise as simplify().
Shape simplify_to_count(Work& work, Track& track, std::size_t most);

}  // namespace frechet
