// The mean length of a vector that changes linearly. O(1), and good to a few units in the last
// place, also when the vector stays the same or passes through zero.
#pragma once

#include "core/base/point.h"

namespace frechet {

// Under this square of the change over the sum of the lengths, a series is exact enough.
inline constexpr double kSeriesLimit = 1.0 / 32;

// From its lengths at the two ends, and the squared length of the change.
inline double mean_length(double from, double to, double change2) {
  const double sum = from + to;
  if (sum == 0) return 0;
  // The antiderivative in the paper, rearranged as what it falls short of the trapezoid rule.
  const double per_sum = 1 / sum;
  const double q = change2 * per_sum * per_sum;
  double factor = 1;
  if (q < kSeriesLimit) {
    // The sum of 2 q^k / ((2k + 1)(2k + 3)).
    const double q2 = q * q;
    const double q4 = q2 * q2;
    factor = (2.0 / 3 + 2.0 / 15 * q) + q2 * (2.0 / 35 + 2.0 / 63 * q) +
             q4 * ((2.0 / 99 + 2.0 / 143 * q) + q2 * (2.0 / 195 + 2.0 / 255 * q));
  } else if (const double x = std::sqrt(q); x < 1) {
    factor = (1 - (1 - q) * std::log((1 + x) / (1 - x)) / (2 * x)) / q;
  }
  return sum / 2 - (std::min(change2, square(sum)) - square(to - from)) * factor * per_sum / 4;
}

template <int D>
double mean_length(const Point<D>& from, const Point<D>& to) {
  return mean_length(norm(from), norm(to), norm2(to - from));
}

}  // namespace frechet
