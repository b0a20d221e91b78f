// The timed passes of a Track along a pattern, in users' units. The tracks are comparable and not
// empty. Guarantees and costs are those of passes.h and circuit_laps.h.
//
// A part has rounded ends, and on the earth arcs of its own. So that it is still within() the
// distance of the pattern, it is checked, and passes that fail are placed again with room to spare.
// Only a pass that has no such room stays as it is: within rounding, and on the earth within 1 cm.
#pragma once

#include <optional>

#include "core/track/track.h"

namespace frechet {

struct PassOptions {
  double distance;
  double slack = 0;
  bool circuit = false;
};

struct TimedPass {
  double start_index;
  double end_index;
  Shape part;
  std::optional<double> elapsed;  // if the track has M
  double unmatched;
};

Vector<TimedPass> timed_passes(Work& work, Track& track, Track& pattern,
                               const PassOptions& options);

}  // namespace frechet
