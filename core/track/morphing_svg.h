// A picture of a morphing: the curves with leashes, beside the free-space diagram with the path.
//
// The SVG is self-contained, and under 300 kB for any input: lines are thinned to the pixel and to
// a fixed number of points, and the diagram is sampled on a grid. O(n + m) besides the morphing.
#pragma once

#include <string>

#include "core/track/track_morphing.h"

namespace frechet {

std::string draw_svg(Work& work, Track& a, Track& b, Kind kind);

}  // namespace frechet
