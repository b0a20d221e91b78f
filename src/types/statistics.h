// The two slots of pg_statistic that ANALYZE fills for a column of hierarchies. Both hold numbers.
#pragma once

#include "core/track/pair_statistics.h"

namespace frechet::pg {

// From the range of kinds that PostgreSQL leaves for private use.
inline constexpr int kPairSharesKind = 17401;  // PairShare after PairShare
inline constexpr int kSignaturesKind = 17402;  // a SampleHeader, then the features of some rows

struct SampleHeader {
  float space;
  float srid;
  float rows;  // how many the pair shares come from
};

}  // namespace frechet::pg
