// The sum of the distances from some points to a place on a segment, as a function of that place.
// It is convex, so its least value and where it falls to a level are found to rounding, each in at
// most about 50 passes over the points.
#pragma once

#include "core/base/curve.h"

namespace frechet {

class DistanceSum {
 public:
  explicit DistanceSum(Work& work) : work_(work), terms_(&work) {}

  void reset(double constant) {
    constant_ = constant;
    terms_.clear();
  }
  void add(double constant) { constant_ += constant; }

  // All points must be added with the same segment.
  template <int D>
  void add(const Segment<D>& segment, const Point<D>& point) {
    length_ = norm(segment.along);
    const double foot = segment.foot(point);
    terms_.push_back({foot, segment.distance2(point, foot)});
  }

  [[nodiscard]] double value(double t) const;

  // By length, not by t. At a kink it lies between the slopes of the two sides.
  [[nodiscard]] double slope(double t) const;

  // The first place of the least value in a range.
  [[nodiscard]] double lowest(const Interval& range) const;

  // The first place with at most that value, in a range where the sum falls to it.
  [[nodiscard]] double falls_to(double level, const Interval& range) const;

 private:
  struct Term {
    double foot;
    double aside2;
  };

  Work& work_;
  double constant_ = 0;
  double length_ = 0;
  Vector<Term> terms_;
};

}  // namespace frechet
