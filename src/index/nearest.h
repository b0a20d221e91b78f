// The custom scan FrechetNearest, for ORDER BY column <~> curve LIMIT k on one table.
//
// By itself, an ordered index scan computes the whole distance of every row that its key cannot
// rule out. This node takes the index scan's rows in the order of their keys' bounds, and computes
// only as much of each distance as the order needs. k makes it faster, and never changes the
// result.
#pragma once

#include "src/index/custom_scan.h"

namespace frechet::pg {

// The plan's custom_exprs are the two operands, its last scan column is their distance, and its
// custom_private holds these integers.
enum NearestSetting {
  kExpectedRows,
  kColumnPosition,  // which operand comes from the row
  kOrderOnly,       // whether nothing reads the distance, so that any value in order will do
};

extern const CustomScanMethods kNearestPlan;

// Null unless the scan can take this path's place.
Path* nearest_path(const PlannerInfo* root, IndexPath* path);

}  // namespace frechet::pg
