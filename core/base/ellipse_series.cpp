#include "core/base/ellipse_series.h"

#include <cmath>
#include <numbers>

namespace frechet {
namespace {

using Series = std::array<long double, EllipseSeries::kTerms>;

constexpr long double kDegree = std::numbers::pi_v<long double> / 180;

Series sine_around(int degrees) {
  Series sine{std::sin(degrees * kDegree), kDegree * std::cos(degrees * kDegree)};
  for (std::size_t k = 2; k < sine.size(); ++k)
    sine[k] = -sine[k - 2] * kDegree * kDegree / (k * (k - 1));
  return sine;
}

Series product(const Series& a, const Series& b) {
  Series result{};
  for (std::size_t k = 0; k < result.size(); ++k) {
    for (std::size_t j = 0; j <= k; ++j) result[k] += a[j] * b[k - j];
  }
  return result;
}

// By J. C. P. Miller's recurrence for a power of a series.
Series inverse_root(const Series& series) {
  Series root{1 / std::sqrt(series[0])};
  for (std::size_t k = 1; k < root.size(); ++k) {
    for (std::size_t j = 1; j <= k; ++j)
      root[k] += (0.5L * j - k) * series[j] * root[k - j] / (k * series[0]);
  }
  return root;
}

}  // namespace

EllipseSeries::EllipseSeries(double major_radius, double eccentricity2, int most_degrees)
    : most_degrees_(most_degrees) {
  for (int degrees = -most_degrees; degrees <= most_degrees; ++degrees) {
    const Series sine = sine_around(degrees);
    Series shortening2 = product(sine, sine);
    for (long double& term : shortening2) term *= -eccentricity2;
    shortening2[0] += 1;
    const Series normal = inverse_root(shortening2);
    const Series out = product(normal, sine_around(degrees + 90));
    const Series up = product(normal, sine);
    Terms& terms = terms_.emplace_back();
    for (std::size_t k = 0; k < kTerms; ++k) {
      terms[0][k] = static_cast<double>(major_radius * out[k]);
      terms[1][k] = static_cast<double>(major_radius * (1.0L - eccentricity2) * up[k]);
    }
  }
}

}  // namespace frechet
