// The intervals of a curve that lie in a capsule: within a radius of a chord.
//
// A search descends the curve's boxes, and costs O(log n) plus O(1) for each edge near the
// capsule's surface. Right for some radius within ScaledPair::noise.
#pragma once

#include <bit>

#include "core/partial/arc_lengths.h"
#include "core/partial/capsule_kernels.h"

namespace frechet {

template <int D>
class CapsuleSearch {
 public:
  // A stretch that is no longer than `grain` may count as inside if it is near.
  CapsuleSearch(Work& work, const MeasuredCurve<D>& in, double grain)
      : work_(work), curve_(in.curve), lengths_(in.lengths), grain_(grain), found_(&work) {}

  // The maximal intervals in order, as lengths along the curve. They last until the next search.
  const Vector<Interval>& find(const Chord<D>& axis, double radius) {
    found_.clear();
    const std::size_t top = curve_.top_level();
    for (std::size_t first = 0; first < curve_.level(top).count; first += kFan)
      visit(top + 1, first, axis, radius);
    return found_;
  }

 private:
  // The kFan items from `first`: edges at height 0, and else boxes of the level below the height.
  void visit(std::size_t height, std::size_t first, const Chord<D>& axis, double radius) {
    work_.poll();
    const Overlap overlap = height == 0
                                ? kernel_.edges(curve_.axes(), first, axis, radius)
                                : kernel_.boxes(curve_.level(height - 1), first, axis, radius);
    const std::size_t shift = kFanBits * height;
    for (std::uint32_t open = overlap.near & ((1U << kFan) - 1); open != 0;) {
      const int lane = std::countr_zero(open);
      const std::size_t item = first + lane;
      if (item << shift >= curve_.edges()) return;
      const int inside = std::countr_one((overlap.inside & open) >> lane);
      const int count = std::max(inside, 1);
      open &= ~0U << (lane + count);
      const double low = lengths_[item << shift];
      const double high = lengths_[std::min((item + count) << shift, curve_.edges())];
      if (inside > 0 || high - low < grain_) {
        add(low, high);
      } else if (height > 0) {
        visit(height - 1, item * kFan, axis, radius);
      } else if (const Interval part = part_near(curve_.edge(item), axis, square(radius));
                 !part.empty()) {
        add(lengths_.at({item, part.low}), lengths_.at({item, part.high}));
      }
    }
  }

  void add(double low, double high) {
    if (found_.empty() || found_.back().high < low) found_.push_back({low, high});
    found_.back().high = high;
  }

  const Work& work_;
  const CapsuleKernels<D>& kernel_ = capsule_kernels<D>();
  const Curve<D>& curve_;
  const ArcLengths& lengths_;
  double grain_;
  Vector<Interval> found_;
};

}  // namespace frechet
