#include "core/partial/containment.h"

#include "core/distance/distance_search.h"

namespace frechet {

template <int D>
Vector<ReachableInterval> visits(Work& work, const Curve<D>& track, const Point<D>& point,
                                 double leash) {
  const Curve<D> column = Curve<D>::generate(work, 1, [&](std::size_t) { return point; });
  ExactDecider<D> exact(work, column, track, Motion::kContinuous, Certificate::kNone,
                        OpenEnds{{}, track.edges() - 1, track.end()});
  exact.start(leash);
  return {exact.frontier(), &work};
}

template <int D>
bool contains_at(Work& work, const Curve<D>& track, const Curve<D>& pattern, double leash) {
  const auto first_near = [&](std::size_t from, const Point<D>& point) {
    return kernels<D>().first_within[kEdges](track, from, track.edges(), point, square(leash));
  };
  // Most tracks miss an end or the middle of the pattern, or meet them out of order.
  const std::size_t first = first_near(0, pattern.front());
  if (first_near(first_near(first, pattern[pattern.size() / 2]), pattern.back()) == track.edges())
    return false;
  const Vector<ReachableInterval> starts = visits(work, track, pattern.front(), leash);
  for (std::size_t from = 0; from < starts.size(); from = 2 * from + 1) {
    const std::size_t last = std::min(2 * from, starts.size() - 1);
    ExactDecider<D> exact(work, pattern, track, Motion::kContinuous, Certificate::kNone,
                          OpenEnds{starts[from].low, starts[last].last, track.end()});
    if (exact.run(leash)) return true;
  }
  return false;
}

template <int D>
bool contains(Work& work, const Curve<D>& track, const Curve<D>& pattern, double limit) {
  const ScaledPair<D> pair(work, track, pattern);
  const double leash = sufficient(limit * pair.scale(), pair.noise());
  return farthest_distance(pair.a().box(), pair.b().box()) <= leash ||
         contains_at(work, pair.a(), pair.b(), leash);
}

template <int D>
std::optional<bool> contains_roughly(Work& work, const Curve<D>& track, const Curve<D>& pattern,
                                     double error, double limit) {
  const ScaledPair<D> pair(work, track, pattern);
  const double doubt = 16 * pair.noise();
  const double surely = (limit - error) * pair.scale() - doubt;
  const double perhaps = sufficient((limit + error) * pair.scale(), doubt);
  if (farthest_distance(pair.a().box(), pair.b().box()) <= surely) return true;
  if (!contains_at(work, pair.a(), pair.b(), perhaps)) return false;
  if (surely > 0 && contains_at(work, pair.a(), pair.b(), surely)) return true;
  return {};
}

template Vector<ReachableInterval> visits(Work&, const Curve<2>&, const Point<2>&, double);
template Vector<ReachableInterval> visits(Work&, const Curve<3>&, const Point<3>&, double);
template bool contains_at(Work&, const Curve<2>&, const Curve<2>&, double);
template bool contains_at(Work&, const Curve<3>&, const Curve<3>&, double);
template bool contains(Work&, const Curve<2>&, const Curve<2>&, double);
template bool contains(Work&, const Curve<3>&, const Curve<3>&, double);
template std::optional<bool> contains_roughly(Work&, const Curve<2>&, const Curve<2>&, double,
                                              double);
template std::optional<bool> contains_roughly(Work&, const Curve<3>&, const Curve<3>&, double,
                                              double);

}  // namespace frechet
