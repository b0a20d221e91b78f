// A picture of a TrackDiff: a map with a legend and a scale bar, above the two tracks drawn
// straight.
//
// Kinds of line differ in width and dashes, so it reads without colour. The longest unshared rows
// bear their step number, where there is room. The earth is drawn azimuthal equidistant, about the
// tracks' middle. The SVG is self-contained and under 300 kB. O(n + m) besides the diff.
#pragma once

#include <string>

#include "core/track/track.h"

namespace frechet {

std::string draw_diff_svg(Work& work, Track& a, Track& b, double limit, double min_length);

}  // namespace frechet
