// What ANALYZE has found out about a column of curves. Plain server code, for the planner: it reads
// pg_statistic and never the table, and only where the user may see all rows.
#pragma once

#include <optional>

#include "core/index/signature.h"
#include "src/server/server.h"

extern "C" {
#include <utils/selfuncs.h>
}

namespace frechet::pg {

// What is assumed where statistics cannot tell: so many partners a row, of at least so many rows.
inline constexpr double kUsualPartners = 4;
inline constexpr double kFewRows = 80;

// For one distance.
struct Closeness {
  double candidates;  // the share of pairs of different rows that an index lets through
  double passing;     // the share of those that are within the distance
  // The share of rows that have a partner among `sampled` rows; 0 if that is not known.
  double partnered = 0;
  double sampled = 1;
};

std::optional<Closeness> closeness_of(const VariableStatData& column, double distance);

// The share of the sampled hierarchies that an index would let through for this curve, and the
// least share that the sample can show.
struct SampledShare {
  double share;
  double resolution;
};
std::optional<SampledShare> sampled_share(const VariableStatData& column, Datum curve,
                                          double distance);

}  // namespace frechet::pg
