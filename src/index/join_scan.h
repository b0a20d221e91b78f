// The custom scan FrechetJoin, for the inner side of a join on frechet_dwithin.
//
// It returns the rows of the index scan under it. Once that has been run often enough to pay for a
// copy of the index in memory, and if the copy fits, it searches the copy instead.
#pragma once

#include "src/index/custom_scan.h"

namespace frechet::pg {

extern const CustomScanMethods kJoinPlan;

// Null unless the scan can take this path's place.
Path* join_path(IndexPath* path);

}  // namespace frechet::pg
