// Looks for one path through the free space, in far fewer scans than it takes to find all.
//
// It climbs a staircase, which a GateSearch leads around obstacles, and that mostly ends in a proof
// either way. If not, it looks for a vertex out of reach, and then the frontier of an ExactDecider
// takes over from some stairs back until it is through.
//
// Time: linear, besides what ExactDecider spends. Memory: that of ExactDecider. The answers are
// right for some leash within rounding error (ScaledPair::noise) of the one asked for.
#pragma once

#include "core/distance/exact_decider.h"
#include "core/distance/gate_search.h"
#include "core/distance/negative_filter.h"

namespace frechet {

template <int D>
class GreedyPath {
 public:
  GreedyPath(Work& work, const Curve<D>& columns, const Curve<D>& rows, Motion motion);

  // Success is a proof; failure need not be. The leash must suffice for the first vertices and for
  // the last. Unless it is shorter than before, the search goes on from the path that it has.
  bool run(double leash);

  // run() and settle() in one.
  bool decide(double leash);

  // The rest is for after a failure of run().

  // Whether it is proved that the leash is too short.
  [[nodiscard]] bool refuted() const { return refuted_; }

  // The first column, and the first row vertex, that no path of the search passed.
  [[nodiscard]] std::size_t blocked_column() const { return blocked_column_; }
  [[nodiscard]] std::size_t blocked_row() const { return blocked_row_; }

  // The last conflict that the search came upon.
  [[nodiscard]] const std::optional<Conflict>& conflict() const { return conflict_; }

  // A vertex out of reach, if the negative filter finds one ahead of the block.
  std::optional<Saddle> stray(double leash) {
    return negative_.find_stray(leash, blocked_column_, blocked_row_);
  }

  // The exact answer for the same leash. `exact`, on the same curves, runs only as far as the
  // stairs need its help, and not at all if the columns around the block cannot be crossed.
  bool settle(ExactDecider<D>& exact, double leash);

 private:
  bool detour(double leash, std::size_t back, std::size_t until);

  Work& work_;
  const Curve<D>& columns_;
  const Curve<D>& rows_;
  Motion motion_;
  Staircase<D> stairs_;
  ExactDecider<D> exact_;
  NegativeFilter<D> negative_;
  bool refuted_ = false;
  std::optional<Conflict> conflict_;
  std::size_t blocked_column_ = 0;
  std::size_t blocked_row_ = 0;
};

}  // namespace frechet
