// Where two Tracks go together and where they part: one monotone morphing, cut into rows that are
// shared and not, in turn, and that cover both. The tracks are comparable and not empty.
//
// The parts of a shared row are within the limit of each other. With no `min_length`, the shared
// length of both tracks together meets the promise of track_coverage.h, and tracks within the limit
// give one row. Costs are those of partial_morphing.h.
#pragma once

#include "core/base/morphing.h"
#include "core/track/linear_reference.h"

namespace frechet {

struct DiffRow {
  bool shared;
  Step from;
  Step to;
};

struct TrackDiff {
  // A shared stretch in which either part is shorter than `min_length` counts as not shared.
  TrackDiff(Work& work, Track& a_track, Track& b_track, double limit, double min_length);

  LinearReference a;
  LinearReference b;
  Vector<DiffRow> rows;
};

}  // namespace frechet
