#include "core/partial/distance_sum.h"

namespace frechet {
namespace {

constexpr double kPrecision = 0x1p-52;

}  // namespace

double DistanceSum::value(double t) const {
  work_.poll();
  double sum = constant_;
  for (const Term& term : terms_) sum += std::sqrt(square((t - term.foot) * length_) + term.aside2);
  return sum;
}

double DistanceSum::slope(double t) const {
  work_.poll();
  double sum = 0;
  for (const Term& term : terms_) {
    const double past = (t - term.foot) * length_;
    sum += past / std::sqrt(std::max(square(past) + term.aside2, kTiny));
  }
  return sum;
}

double DistanceSum::lowest(const Interval& range) const {
  if (slope(range.high) < 0) return range.high;
  if (slope(range.low) >= 0) return range.low;
  Interval found = range;
  while (found.high - found.low > kPrecision) {
    const double middle = (found.low + found.high) / 2;
    (slope(middle) >= 0 ? found.high : found.low) = middle;
  }
  // A point that lies on the segment makes a kink, which deserves to be hit exactly.
  for (const Term& term : terms_) {
    if (term.foot >= found.low && term.foot <= found.high) return term.foot;
  }
  return found.high;
}

// Newton's steps never pass the place, as tangents lie below a convex function.
double DistanceSum::falls_to(double level, const Interval& range) const {
  double t = range.low;
  for (double step = 1; step > kPrecision && t < range.high;) {
    const double excess = value(t) - level;
    if (excess <= 1e-16 * level) break;
    step = excess / std::max(-slope(t) * length_, kTiny);
    t += step;
  }
  return std::min(t, range.high);
}

}  // namespace frechet
