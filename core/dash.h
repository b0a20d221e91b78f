// Looks for one path through the free space, in far fewer scans than it takes to find all.
//
// It climbs a staircase: one point waits while the other runs ahead, most of the way to where the
// leash would stop it. Where no stair fits it goes from cell to cell by the lower portal, and where
// that fails too, the exact frontier of Reach takes over from a few stairs back until it is
// through. Success is a proof; failure is not, since earlier choices are not revisited. Linear
// time, besides what Reach spends.
#pragma once

#include "core/reach.h"

namespace frechet {

template <int D>
class Dash {
 public:
  Dash(Work& work, const Curve<D>& columns, const Curve<D>& rows, Motion motion);

  // The leash must suffice for the first vertices and for the last. Unless it is shorter than
  // before, the search goes on from where it gave up.
  bool run(double leash);

  // After a failure: the column and the row vertex that could not be passed.
  [[nodiscard]] std::size_t blocked_column() const { return reach_.column() + 1; }
  [[nodiscard]] std::size_t blocked_row() const { return reach_.top_row() + 1; }

  // After a failure: whether one of those is out of reach of the whole other curve. That is a
  // proof.
  [[nodiscard]] bool hopeless(double leash) const;

 private:
  // A point of a column that a path reaches.
  struct Corner {
    std::size_t column;
    Position row;
  };
  static constexpr std::size_t kStairsBack = 2;
  static constexpr std::size_t kRemembered = 8;

  bool climb(double leash2);
  bool thread(Corner& at, double leash2) const;
  [[nodiscard]] const Corner& corner() const { return corners_[stairs_ % kRemembered]; }
  void add(const Corner& next) {
    if (++stairs_ - oldest_ == kRemembered) ++oldest_;
    corners_[stairs_ % kRemembered] = next;
  }

  Work& work_;
  const Kernels<D>& kernel_;
  const Curve<D>& columns_;
  const Curve<D>& rows_;
  bool discrete_;
  Reach<D> reach_;
  std::array<Corner, kRemembered> corners_{};
  double leash_ = 0;
  std::size_t stairs_ = 0;
  std::size_t oldest_ = 0;  // the first stair that is still in corners_
};

}  // namespace frechet
