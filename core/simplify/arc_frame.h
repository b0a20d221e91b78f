// Longitude and latitude on the unit sphere, with a given arc as the middle of the equator.
//
// Taken as flat coordinates, they make the arc a straight and evenly paced segment of any length,
// and they shorten no distance. Within an angle r of the arc they lengthen none by more than
// 1 / cos r. O(1).
#pragma once

#include "core/base/point.h"

namespace frechet {

inline Point<3> cross(const Point<3>& p, const Point<3>& q) {
  return {{p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]}};
}

// Some unit vector at right angles to the one given.
inline Point<3> any_tangent(const Point<3>& unit) {
  const Point<3> across =
      std::abs(unit[2]) < 0.9 ? Point<3>{{-unit[1], unit[0], 0}} : Point<3>{{0, -unit[2], unit[1]}};
  return (1 / norm(across)) * across;
}

// The series here and below are off by less than 1e-11, which on the earth is 0.1 mm.
inline double quick_asin(double sine) {
  if (std::abs(sine) < 0.01) return sine + sine * square(sine) * (1.0 / 6);
  return std::asin(std::clamp(sine, -1.0, 1.0));
}

class ArcFrame {
 public:
  // The ends are unit vectors, and not nearly opposite.
  ArcFrame(const Point<3>& from, const Point<3>& to)
      : middle_((1 / norm(from + to)) * (from + to)) {
    const Point<3> along = (to - from) - dot(to - from, middle_) * middle_;
    const double length = norm(along);
    tangent_ = length < 1e-14 ? any_tangent(middle_) : (1 / length) * along;
    normal_ = cross(middle_, tangent_);
    half_angle_ = std::abs(longitude(to));
  }

  // The arc runs from longitude -half_angle() to half_angle().
  [[nodiscard]] double half_angle() const { return half_angle_; }

  [[nodiscard]] double longitude(const Point<3>& unit) const {
    const double x = dot(unit, middle_);
    const double y = dot(unit, tangent_);
    if (std::abs(y) >= 0.02 * x) return std::atan2(y, x);
    const double slope = y / x;
    return slope - slope * square(slope) * (1.0 / 3 - square(slope) * (1.0 / 5));
  }
  [[nodiscard]] double latitude(const Point<3>& unit) const {
    return quick_asin(dot(unit, normal_));
  }

  // The point at t in [0, 1] along the arc.
  [[nodiscard]] Point<3> at(double t) const {
    const double angle = (2 * t - 1) * half_angle_;
    return std::cos(angle) * middle_ + std::sin(angle) * tangent_;
  }

 private:
  Point<3> middle_;
  Point<3> tangent_{};
  Point<3> normal_{};
  double half_angle_ = 0;
};

}  // namespace frechet
