// The positive filter: looks for one path through the free space, in far fewer scans than it takes
// to find all.
//
// It climbs a staircase: one point waits while the other runs ahead, most of the way to where the
// leash would stop it. Where no stair fits it goes from cell to cell by the lower portal, and where
// that fails too, the frontier of an ExactDecider takes over from some stairs back until it is
// through.
//
// Time: linear, besides what ExactDecider spends. Memory: that of ExactDecider. The answers are
// right for some leash within rounding error (ScaledPair::noise) of the one asked for.
#pragma once

#include "core/distance/cell_walk.h"
#include "core/distance/exact_decider.h"
#include "core/distance/negative_filter.h"

namespace frechet {

template <int D>
class GreedyPath {
 public:
  GreedyPath(Work& work, const Curve<D>& columns, const Curve<D>& rows, Motion motion);

  // Success is a proof; failure is not, since early choices are not revisited. The leash must
  // suffice for the first vertices and for the last. Unless it is shorter than before, the search
  // goes on from where it gave up.
  bool run(double leash);

  // Says where paths are likely to be hemmed in, so that later runs do not overshoot it.
  void aim_at(const Saddle& saddle);

  // The rest is for after a failure.

  // The first column, and the first row vertex, that no path of the search passed.
  [[nodiscard]] std::size_t blocked_column() const { return blocked_column_; }
  [[nodiscard]] std::size_t blocked_row() const { return blocked_row_; }

  // Whether the negative filter, looking ahead of the block, proves the leash too short.
  bool hopeless(double leash) { return negative_.refutes(leash, blocked_column_, blocked_row_); }
  [[nodiscard]] const Saddle& stray() const { return negative_.stray(); }

  // The exact answer for the same leash. `exact`, on the same curves, runs only as far as the
  // stairs need its help, and not at all if the columns around the block cannot be crossed.
  bool settle(ExactDecider<D>& exact, double leash);

 private:
  static constexpr std::size_t kRemembered = 32;

  bool climb(double leash2);
  bool step_aside(Corner& at, double leash2) const;
  bool detour(double leash, std::size_t back, std::size_t until);
  [[nodiscard]] const Corner& corner() const { return corners_[stairs_ % kRemembered]; }
  void add(const Corner& next) {
    if (++stairs_ - oldest_ == kRemembered) ++oldest_;
    corners_[stairs_ % kRemembered] = next;
  }
  bool go_on_from(const ExactDecider<D>& exact);

  Work& work_;
  const Kernels<D>& kernel_;
  const Curve<D>& columns_;
  const Curve<D>& rows_;
  bool discrete_;
  ExactDecider<D> exact_;
  NegativeFilter<D> negative_;
  std::array<Corner, kRemembered> corners_{};
  std::size_t aim_column_ = 0;
  std::size_t aim_row_ = 0;
  double leash_ = kInfinity;
  std::size_t stairs_ = 0;
  std::size_t oldest_ = 0;  // the first stair that is still in corners_
  std::size_t blocked_column_ = 0;
  std::size_t blocked_row_ = 0;
};

}  // namespace frechet
