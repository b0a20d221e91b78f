#include "core/partial/distance_sum.h"

namespace frechet {
namespace {

// A range no wider than rounding around the first place where `holds`, which it does at the end.
template <class Holds>
Interval bisect(Interval range, Holds holds) {
  if (holds(range.low)) return {range.low, range.low};
  while (range.high - range.low > 0x1p-52) {
    const double middle = (range.low + range.high) / 2;
    (holds(middle) ? range.high : range.low) = middle;
  }
  return range;
}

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
  const Interval found = bisect(range, [&](double t) { return slope(t) >= 0; });
  // A point that lies on the segment makes a kink, which deserves to be hit exactly.
  for (const Term& term : terms_) {
    if (term.foot >= found.low && term.foot <= found.high) return term.foot;
  }
  return found.high;
}

double DistanceSum::falls_to(double level, const Interval& range) const {
  return bisect(range, [&](double t) { return value(t) <= level; }).high;
}

}  // namespace frechet
