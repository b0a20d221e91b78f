#include "core/distance/distance.h"

#include "core/base/scaled_pair.h"
#include "core/distance/greedy_path.h"
#include "core/distance/portal_filter.h"

namespace frechet {
namespace {

// Beyond this many times the noise, all runs agree.
constexpr double kDoubt = 16;

// Every column may need a stop, while rows are scanned in vectors: the shorter curve gives columns.
template <int D>
std::pair<const Curve<D>&, const Curve<D>&> columns_and_rows(const ScaledPair<D>& pair) {
  if (pair.a().size() <= pair.b().size()) return {pair.a(), pair.b()};
  return {pair.b(), pair.a()};
}

template <int D>
Bounds search(Work& work, const Curve<D>& a, const Curve<D>& b, Motion motion, double factor) {
  const ScaledPair<D> pair(work, a, b);
  const auto [columns, rows] = columns_and_rows(pair);
  const Bounds bounds = DistanceSearch<D>(work, columns, rows, motion, pair.noise()).narrow(factor);
  return {unscaled(bounds.lower, pair.scale()), unscaled(bounds.upper, pair.scale())};
}

}  // namespace

template <int D>
double distance(Work& work, const Curve<D>& a, const Curve<D>& b, Motion motion) {
  return search(work, a, b, motion, 1).upper;
}

template <int D>
std::optional<double> distance_below(Work& work, const Curve<D>& a, const Curve<D>& b,
                                     double limit) {
  const ScaledPair<D> pair(work, a, b);
  const auto [columns, rows] = columns_and_rows(pair);
  DistanceSearch<D> search(work, columns, rows, Motion::kContinuous, pair.noise());
  const std::optional<double> found = search.below(limit * pair.scale());
  if (!found) return {};
  return unscaled(*found, pair.scale());
}

template <int D>
Bounds distance_bounds(Work& work, const Curve<D>& a, const Curve<D>& b, double factor) {
  return search(work, a, b, Motion::kContinuous, factor);
}

template <int D>
bool within(Work& work, const Curve<D>& a, const Curve<D>& b, double limit) {
  const ScaledPair<D> pair(work, a, b);
  const auto [columns, rows] = columns_and_rows(pair);
  const double leash = sufficient(limit * pair.scale(), pair.noise());
  const double doubt = kDoubt * pair.noise();
  if (least_by_corners(columns, rows) > leash + doubt) return false;
  if (most_by_corners(columns, rows) <= leash) return true;
  if (end_distance(columns, rows) <= leash &&
      GreedyPath<D>(work, columns, rows, Motion::kContinuous).decide(leash))
    return true;
  // Where edges dwarf the leash, rounding could make that run and distance() disagree.
  return doubt > kPrecision * leash &&
         ExactDecider<D>(work, columns, rows, Motion::kContinuous, Certificate::kNone)
             .run(leash + doubt) &&
         distance(work, a, b) <= limit;
}

template <int D>
std::optional<bool> within_roughly(Work& work, const Curve<D>& a, const Curve<D>& b, double error,
                                   double limit) {
  const ScaledPair<D> pair(work, a, b);
  const auto [columns, rows] = columns_and_rows(pair);
  const double doubt = kDoubt * pair.noise();
  const double surely = (limit - error) * pair.scale() - doubt;
  const double perhaps = sufficient((limit + error) * pair.scale(), doubt);
  const double least = least_by_corners(columns, rows);
  if (least > perhaps) return false;
  if (most_by_corners(columns, rows) <= surely) return true;
  const Verdict verdict = filter_by_portals(columns, rows, surely, perhaps);
  if (verdict == Verdict::kBetween) return {};
  if (verdict != Verdict::kUnknown) return verdict == Verdict::kWithin;
  GreedyPath<D> greedy(work, columns, rows, Motion::kContinuous);
  if (least <= surely && greedy.decide(surely)) return true;
  if (!greedy.decide(perhaps)) return false;
  return {};
}

template double distance(Work&, const Curve<2>&, const Curve<2>&, Motion);
template double distance(Work&, const Curve<3>&, const Curve<3>&, Motion);
template std::optional<double> distance_below(Work&, const Curve<2>&, const Curve<2>&, double);
template std::optional<double> distance_below(Work&, const Curve<3>&, const Curve<3>&, double);
template Bounds distance_bounds(Work&, const Curve<2>&, const Curve<2>&, double);
template Bounds distance_bounds(Work&, const Curve<3>&, const Curve<3>&, double);
template std::optional<bool> within_roughly(Work&, const Curve<2>&, const Curve<2>&, double,
                                            double);
template std::optional<bool> within_roughly(Work&, const Curve<3>&, const Curve<3>&, double,
                                            double);
template bool within(Work&, const Curve<2>&, const Curve<2>&, double);
template bool within(Work&, const Curve<3>&, const Curve<3>&, double);

}  // namespace frechet
