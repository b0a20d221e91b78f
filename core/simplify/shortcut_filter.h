// Rules out edges from one vertex, given vertices that they would have to pass in turn.
//
// Each vertex leaves a wedge of directions, as in the method of Chan and Chin (1996), and a
// narrower one if it lies behind where the edge has had to go already. The filter never rules out
// an edge that fits, but may admit one that does not. O(1) a vertex.
#pragma once

#include "core/simplify/offset.h"

namespace frechet {

// The rays from the origin on which one can walk outwards within a radius of some points in turn.
class Wedge {
 public:
  // Returns false if no ray is left. Unless `outwards`, the walk may have turned back.
  bool pass(const Point<2>& point, double radius, bool outwards) {
    const double distance = norm(point);
    reached_ = outwards ? std::max(reached_, distance - radius) : 0;
    const double ahead = distance - reached_;
    if (ahead < -radius) return false;
    if (ahead * (distance + reached_) > square(radius))
      return narrow(point, std::sqrt(std::max(square(distance) - square(radius), 0.0)), radius);
    // The tangents touch too early, so the sides go through where the two circles cross.
    const double haversine =
        (radius - ahead) * (radius + ahead) / std::max(4 * reached_ * distance, kTiny);
    if (reached_ == 0 || haversine >= 0.5) return true;
    return narrow(point, 1 - 2 * haversine,
                  2 * std::sqrt(std::max(haversine, 0.0) * (1 - haversine)));
  }

  [[nodiscard]] bool admits(const Point<2>& end, bool outwards) const {
    return holds(end) && (!outwards || norm2(end) >= square(reached_));
  }

 private:
  static double turn(const Point<2>& p, const Point<2>& q) { return p[0] * q[1] - p[1] * q[0]; }

  [[nodiscard]] bool holds(const Point<2>& direction) const {
    return turn(right_, direction) >= 0 && turn(direction, left_) >= 0;
  }

  // Keeps what is within an acute angle of `middle`. Its cosine and sine may share any factor.
  bool narrow(const Point<2>& middle, double cosine, double sine) {
    const Point<2> aside = sine * Point<2>{{-middle[1], middle[0]}};
    const Point<2> right = cosine * middle - aside;
    const Point<2> left = cosine * middle + aside;
    const bool moves_right = turn(right_, right) >= 0;
    const bool moves_left = turn(left, left_) >= 0;
    // If both sides move or neither, one wedge holds the other, unless they point apart.
    if (moves_right && moves_left && !holds(middle)) return false;
    if (!moves_right && !moves_left) return dot(middle, right_) >= 0 || dot(middle, left_) >= 0;
    if (moves_right) right_ = right;
    if (moves_left) left_ = left;
    return turn(right_, left_) >= 0;
  }

  // The sides are zero while every direction will do.
  Point<2> right_{};
  Point<2> left_{};
  double reached_ = 0;
};

class ShortcutFilter {
 public:
  ShortcutFilter(double radius, bool has_height) : radius_(radius), has_height_(has_height) {}

  // Adds the next vertex. Returns false if no edge can pass it.
  bool pass(const Offset& offset) {
    return plan_.pass(offset.plan, radius_, offset.is_in_sight(radius_)) &&
           (!has_height_ || profile_.pass(offset.profile, radius_, true));
  }

  // Whether an edge that ends here may fit.
  [[nodiscard]] bool admits(const Offset& offset) const {
    return plan_.admits(offset.plan, offset.is_in_sight()) && profile_.admits(offset.profile, true);
  }

 private:
  double radius_;
  bool has_height_;
  Wedge plan_;
  Wedge profile_;
};

}  // namespace frechet
