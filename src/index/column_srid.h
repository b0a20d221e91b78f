// The SRID of a column that has only PostGIS's index, whose keys do not hold it.
// This is plain server code, for the planner.
#pragma once

#include "src/server/server.h"

extern "C" {
#include <nodes/supportnodes.h>
}

namespace frechet::pg {

// No query curve has this SRID.
inline constexpr int32 kNoCommonSrid = -1;

// Every query curve is taken to have this one.
inline constexpr int32 kAnySrid = -2;

// The SRID that the column declares. Failing that, for geometry, the one that its outermost rows
// share: coordinates of another system lie far from the rest, which is why the index hides them.
int32 column_srid(const SupportRequestIndexCondition* request, Node* column, bool geography);

}  // namespace frechet::pg
