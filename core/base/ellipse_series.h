// The points of an ellipse by the angle of their normal, as a power series around each whole
// degree. For the half degree on either hand, a series is exact to rounding.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

namespace frechet {

class EllipseSeries {
 public:
  static constexpr std::size_t kTerms = 7;
  // For each of the two coordinates: the factors of the powers of the angle that is left, in
  // degrees.
  using Terms = std::array<std::array<double, kTerms>, 2>;

  // For angles from -most_degrees to most_degrees; 0 is at the end of the major axis.
  EllipseSeries(double major_radius, double eccentricity2, int most_degrees);

  [[nodiscard]] int most_degrees() const { return most_degrees_; }
  [[nodiscard]] const Terms& around(int degrees) const { return terms_[degrees + most_degrees_]; }

 private:
  int most_degrees_;
  std::vector<Terms> terms_;
};

}  // namespace frechet
