// How many pairs of a table's tracks are within each distance, from a sample of its rows.
//
// At distances that halve from one to the next it counts the pairs that their signatures allow, and
// decides a few of those. The work is bounded for each distance, and the result is deterministic.
#pragma once

#include "core/track/cluster.h"

namespace frechet {

struct PairShare {
  float exponent;    // the distance is 2 to this power
  float candidates;  // the share of pairs of different rows that their signatures allow
  float passing;     // the share of those that are within the distance
  float partnered;   // the share of rows that have such a partner in the sample
};

struct PairStatistics {
  Vector<Signature> signatures;  // of the rows that have the most common space and SRID
  Vector<PairShare> shares;      // from the largest distance down, while there are candidates
};

PairStatistics gather_pair_statistics(Work& work, std::size_t rows, const RowLoader& load);

}  // namespace frechet
