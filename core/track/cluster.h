// Clustering of many tracks under the Fréchet distance. Deterministic for a given order of rows.
//
// Distances have the accuracy of distance.h. Time is quadratic in the rows at worst. Memory is one
// signature for each row, plus a cache of tracks that is emptied at half the limit. A cluster
// number is kNoCluster for noise, and for NULL and empty rows.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>

#include "core/track/track.h"

namespace frechet {

inline constexpr std::int32_t kNoCluster = -1;

// Gives the track of a row, or null for NULL; rows are asked for more than once.
using RowLoader = std::function<std::shared_ptr<Track>(std::size_t row)>;

// DBSCAN. A row with at least `min_points` rows within `eps`, itself included, is a core; cores
// within `eps` share a cluster; any other row joins the cluster of the first core within `eps`.
// Clusters are numbered by their first row. A pair is decided only if its signatures allow it and
// the answer can still change the result: O(rows^2) decisions at worst, about one a row on routes.
Vector<std::int32_t> cluster_dbscan(Work& work, std::size_t rows, const RowLoader& load, double eps,
                                    std::size_t min_points);

// Farthest-first traversal from the first row: at most `count` centres, each row with its nearest,
// and a largest radius at most twice the optimum. O(rows * count) distances at worst; signatures,
// the triangle inequality and decisions spare most.
Vector<std::int32_t> cluster_kcenter(Work& work, std::size_t rows, const RowLoader& load,
                                     std::size_t count);

// In row order, each row joins the first cluster whose first row, its leader, is within `distance`,
// or starts one. A row is decided against a leader only if their signatures allow it.
Vector<std::int32_t> cluster_leader(Work& work, std::size_t rows, const RowLoader& load,
                                    double distance);

// The same with similar() for within(). O(rows * clusters) tests, of which boxes settle most.
Vector<std::int32_t> cluster_routes(Work& work, std::size_t rows, const RowLoader& load,
                                    double distance, double share);

}  // namespace frechet
